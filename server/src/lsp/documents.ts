// Keeps the workspace in step with the editor: it holds the open files and the rest of their crates, and nothing else.
import {
  Emitter,
  LSPErrorCodes,
  ResponseError,
  TextDocuments,
  type CancellationToken,
  type Connection,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Workspace } from "../ide/workspace";
import { isStdUri } from "./extensions";
import { ModuleFiles, type ReadFile } from "./module-files";
import type { ShowProgress } from "./progress";
import { Slices } from "./slices";

/** Parsing this much new text takes a second or more, in one piece. */
const LONG_TEXT = 250_000;

export class Documents {
  readonly workspace = new Workspace();
  private readonly buffers = new TextDocuments(TextDocument);
  private readonly files = new ModuleFiles(this.workspace, (uri) => this.read(uri));
  private readonly changed = new Emitter<void>();
  /** Fires once the workspace has taken in a change. */
  readonly onDidChange = this.changed.event;
  /** Updates read files, so they take time. They run one after another, and this is the last in line. */
  private lastUpdate = Promise.resolve();
  /** Lets one look at the disk serve a burst of events, such as an editor restoring its tabs. */
  private rereadIsWaiting = false;
  private readonly slices: Slices;

  constructor(
    private readonly connection: Connection,
    private readonly readSaved: ReadFile,
    private readonly showProgress: ShowProgress,
  ) {
    this.slices = new Slices(showProgress);
    this.buffers.onDidChangeContent(({ document }) => {
      if (!isStdUri(document.uri)) this.update(() => this.reread(document.uri));
    });
    // Opening and saving look at the disk too, for the sake of clients that cannot watch it.
    const rereadAll = (): void => {
      if (!this.rereadIsWaiting) this.update(() => this.rereadAll());
      this.rereadIsWaiting = true;
    };
    this.buffers.onDidOpen(rereadAll);
    this.buffers.onDidSave(rereadAll);
    this.buffers.onDidClose(rereadAll);
    connection.onDidChangeWatchedFiles(rereadAll);
    this.buffers.listen(connection);
  }

  /** The version of an open file's text; `undefined` for one that is not open. */
  version(uri: string): number | undefined {
    return this.buffers.get(uri)?.version;
  }

  /** The files of each open file's crate. */
  openCrates(): string[][] {
    return this.openUris()
      .filter((uri) => !this.files.isMissing(uri))
      .map((uri) => this.workspace.crateFiles(uri));
  }

  /** Calls `answer` when the workspace has taken in every change so far, so that no answer is for an older text. */
  async whenCurrent<Result>(answer: () => Result): Promise<Result> {
    for (let awaited; awaited !== this.lastUpdate;) await (awaited = this.lastUpdate);
    return answer();
  }

  /** Like `whenCurrent`, for a request whose positions an edit would make wrong. An unknown file gets `null`. */
  whenUnedited<Result>(uri: string, answer: () => Result): Promise<Result | null> {
    const refuseIfEdited = this.editGuard(uri);
    return this.whenCurrent(() => {
      refuseIfEdited();
      return this.workspace.text(uri) === undefined ? null : answer();
    });
  }

  /** Like `whenUnedited`, for an answer that needs the whole crate checked. Other requests may overtake it. */
  whenChecked<Result>(uri: string, token: CancellationToken, answer: () => Result): Promise<Result | null> {
    const answerIfKnown = (): Result | null => (this.workspace.text(uri) === undefined ? null : answer());
    return this.whenAllChecked(() => [uri], token, answerIfKnown, this.editGuard(uri));
  }

  /** Checks the crates of some files in slices, and then answers. After an edit it goes on with the new text. */
  whenAllChecked<Result>(
    uris: () => readonly string[],
    token: CancellationToken,
    answer: () => Result,
    guard?: () => void,
  ): Promise<Result> {
    return this.slices.run({
      whenCurrent: (work) =>
        this.whenCurrent(() => {
          if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
          guard?.();
          return work();
        }),
      checkUntil: (isTimeUp) => {
        for (const uri of uris()) {
          const progress = this.workspace.checkUntil(uri, isTimeUp);
          if (progress.checked < progress.total) return progress;
        }
        return { checked: 0, total: 0 };
      },
      answer,
    });
  }

  /** Gives a function that throws once the file has been edited. */
  private editGuard(uri: string): () => void {
    const version = this.version(uri);
    return () => {
      if (this.version(uri) !== version)
        throw new ResponseError(LSPErrorCodes.ContentModified, "The file has changed.");
    };
  }

  private update(change: () => Promise<void>): void {
    this.lastUpdate = this.lastUpdate
      .then(async () => {
        await change();
        await this.files.loadDeclared();
        this.changed.fire();
      })
      .catch((error: unknown) => this.connection.console.error(`Could not update the files: ${String(error)}`));
  }

  private openUris(): string[] {
    return this.buffers.keys().filter((uri) => !isStdUri(uri));
  }

  private async read(uri: string): Promise<string | undefined> {
    return this.buffers.get(uri)?.getText() ?? this.readSaved(uri);
  }

  private async reread(uri: string): Promise<void> {
    const text = await this.read(uri);
    const growth = (text?.length ?? 0) - (this.workspace.text(uri)?.length ?? 0);
    if (growth < LONG_TEXT) return this.files.set(uri, text);
    const indicator = await this.showProgress("Reading");
    try {
      this.files.set(uri, text);
      await this.files.loadDeclared();
    } finally {
      indicator?.end();
    }
  }

  private async rereadAll(): Promise<void> {
    this.rereadIsWaiting = false;
    const open = this.openUris();
    for (const uri of new Set([...open, ...this.files.uris()])) await this.reread(uri);
    for (const uri of open) if (!this.files.isMissing(uri)) await this.files.loadCrateOf(uri);
    const needed = new Set(this.openCrates().flat());
    for (const uri of this.files.uris()) if (!needed.has(uri)) this.files.remove(uri);
  }
}
