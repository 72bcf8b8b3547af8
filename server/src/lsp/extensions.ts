// What Traitwise adds to the Language Server Protocol. Other editors rely on these: see docs/cli.md.
// The client imports this file too, so it imports nothing.

/** The scheme of the standard library's files, as in `traitwise-std:/ops.trait`. */
export const STD_SCHEME = "traitwise-std";

/** From the client to the server: asks for the text of a standard library file. */
export const STD_SOURCE_REQUEST = "traitwise/stdSource";

/** From the server to the client: asks for the saved text of a file that the server cannot read itself. */
export const READ_FILE_REQUEST = "traitwise/readFile";

/** The parameters of both requests. */
export interface FileParams {
  readonly uri: string;
}

/** The result of both requests; `null` says that there is no such file. */
export type FileResult = { readonly text: string } | null;

export function isStdUri(uri: string): boolean {
  return uri.startsWith(`${STD_SCHEME}:`);
}
