import type { Connection } from "vscode-languageserver";
import { READ_FILE_REQUEST, type FileParams, type FileResult } from "./extensions";
import { normalized, type FileSource } from "./file-source";

export function isOnDisk(uri: string): boolean {
  return uri.startsWith("file:");
}

/** The files as they are saved: on the disk where there is one, and otherwise wherever the client keeps them. */
export function savedFiles(connection: Connection, disk: FileSource | undefined): FileSource {
  const client: FileSource = {
    read: async (uri) =>
      (await connection.sendRequest<FileResult>(READ_FILE_REQUEST, { uri } satisfies FileParams))?.text,
    identify: normalized,
    declarersOf: () => undefined,
  };
  const sourceOf = (uri: string): FileSource => (disk && isOnDisk(uri) ? disk : client);
  let lastWarning = "";
  return {
    read: (uri) =>
      sourceOf(uri)
        .read(uri)
        .catch((error: unknown) => {
          const warning = `Taking ${uri} as missing: ${error instanceof Error ? error.message : String(error)}`;
          if (warning !== lastWarning) connection.console.warn((lastWarning = warning));
          return undefined;
        }),
    identify: (uri) => sourceOf(uri).identify(uri),
    declarersOf: (folder, ...question) => sourceOf(folder).declarersOf(folder, ...question),
  };
}
