import type { Connection, SignatureHelp } from "vscode-languageserver";
import type { ClientSupport } from "./client-support";
import { Converter } from "./converter";
import type { Documents } from "./documents";

export function serveSignatureHelp(connection: Connection, documents: Documents, support: ClientSupport): void {
  connection.onSignatureHelp(({ textDocument: { uri }, position }) =>
    documents.whenUnedited(uri, (): SignatureHelp | null => {
      const help = documents.workspace.signatureHelp(uri, new Converter(documents.workspace).offset(uri, position));
      if (!help) return null;
      const { label, documentation, active } = help;
      const parameters = help.parameters.map(({ start, end }) => ({
        label: support.parameterOffsets ? ([start, end] satisfies [number, number]) : label.slice(start, end),
      }));
      return { signatures: [{ label, documentation, parameters }], activeSignature: 0, activeParameter: active };
    }),
  );
}
