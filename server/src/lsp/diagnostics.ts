// Gets diagnostics to the client: it pulls them where it can, and otherwise the server pushes them.
import {
  CancellationTokenSource,
  DocumentDiagnosticReportKind,
  type CancellationToken,
  type Connection,
  type PublishDiagnosticsParams,
} from "vscode-languageserver";
import type { ClientSupport } from "./client-support";
import { Converter } from "./converter";
import type { Documents } from "./documents";
import { isStdUri } from "./extensions";

/** Lets the edits that are on their way come in, so that nothing is pushed for a text that they replace. */
const SETTLE_MILLISECONDS = 5;

type Notify = (token: CancellationToken) => Promise<void>;

export function serveDiagnostics(connection: Connection, documents: Documents, support: ClientSupport): void {
  connection.languages.diagnostics.on(({ textDocument: { uri } }, token) =>
    documents.whenAllChecked(
      () => [uri],
      token,
      () => {
        const isChecked = !isStdUri(uri) && documents.workspace.text(uri) !== undefined;
        const items = isChecked ? new Converter(documents.workspace).diagnostics(uri, support) : [];
        return { kind: DocumentDiagnosticReportKind.Full, items };
      },
    ),
  );

  if (support.pullsDiagnostics && !support.refreshesDiagnostics) return;
  const notify = support.pullsDiagnostics ? refresher(connection, documents) : pusher(connection, documents, support);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let latest: CancellationTokenSource | undefined;
  documents.onDidChange(() => {
    clearTimeout(timer);
    latest?.cancel();
    const { token } = (latest = new CancellationTokenSource());
    timer = setTimeout(() => {
      notify(token).catch((error: unknown) => {
        if (!token.isCancellationRequested) connection.console.error(`Could not send diagnostics: ${String(error)}`);
      });
    }, SETTLE_MILLISECONDS);
  });
}

/** A client pulls the edited file by itself. It needs telling only where a change can reach other files. */
function refresher(connection: Connection, documents: Documents): Notify {
  let hadModules = false;
  return async () => {
    const hasModules = await documents.whenCurrent(() => documents.openCrates().some((files) => files.length > 1));
    const reachesOthers = hasModules || hadModules;
    hadModules = hasModules;
    if (reachesOthers) await connection.languages.diagnostics.refresh();
  };
}

/** Publishes for every file of the open crates, but not what the client has already. */
function pusher(connection: Connection, documents: Documents, support: ClientSupport): Notify {
  let published = new Map<string, string>();
  const roots = (): string[] => documents.openCrates().flatMap((files) => files.slice(0, 1));
  return async (token) => documents.whenAllChecked(roots, token, publish);

  async function publish(): Promise<void> {
    const converter = new Converter(documents.workspace);
    const current = new Map<string, string>();
    const news: PublishDiagnosticsParams[] = [];
    for (const uri of new Set(documents.openCrates().flat())) {
      const diagnostics = converter.diagnostics(uri, support);
      const params = { uri, version: documents.version(uri), diagnostics };
      current.set(uri, JSON.stringify(params));
      if (current.get(uri) !== published.get(uri)) news.push(params);
    }
    for (const uri of published.keys()) if (!current.has(uri)) news.push({ uri, diagnostics: [] });
    published = current;
    await Promise.all(news.map((params) => connection.sendDiagnostics(params)));
  }
}
