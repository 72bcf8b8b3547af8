// Keeps the workspace in step with the editor: it holds the open files and the rest of their crates, and nothing else.
import { Emitter, TextDocuments, type Connection } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Workspace } from "../ide/workspace";
import { isStdUri } from "./extensions";
import { RememberedSource, type FileSource } from "./file-source";
import { ModuleFiles } from "./module-files";
import type { Indicator } from "./progress";

/** Parsing this much new text takes long enough to notice, in one piece. */
const LONG_TEXT = 250_000;

export class OpenFiles {
  readonly workspace = new Workspace();
  private readonly buffers = new TextDocuments(TextDocument);
  private readonly saved: RememberedSource;
  private readonly files: ModuleFiles;
  private readonly changed = new Emitter<void>();
  /** Fires once the workspace has taken in a change. */
  readonly onDidChange = this.changed.event;
  readonly onDidOpen = this.buffers.onDidOpen;
  /** Updates read files, so they take time. They run one after another, and this is the last in line. */
  private lastUpdate = Promise.resolve();
  /** What the next update has to do. One serves a burst of events, such as an editor restoring its tabs. */
  private waiting: { hasEdits: boolean; rereads: Reread[] } | undefined;
  /** Of two buffers on one file, this is the one that counts. */
  private lastEdited: string | undefined;
  private changesFound = 0;

  /** `isUnwatched` holds for the files that can change with no word from the client, and are quick to read. */
  constructor(
    private readonly connection: Connection,
    source: FileSource,
    private readonly isUnwatched: Reread | undefined,
    private readonly announceLongText: () => Promise<Indicator | undefined>,
  ) {
    this.saved = new RememberedSource(source);
    this.files = new ModuleFiles(this.workspace, this.saved);
    this.buffers.onDidChangeContent(({ document }) => {
      this.lastEdited = document.uri;
      this.update(true, undefined);
    });
    this.buffers.onDidOpen(() => this.update(true, EVERY_FILE));
    this.buffers.onDidClose(() => this.update(true, EVERY_FILE));
    this.buffers.onDidSave(() => this.update(false, EVERY_FILE));
    connection.onDidChangeWatchedFiles(() => this.update(false, EVERY_FILE));
    this.buffers.listen(connection);
  }

  /** The version of an open file's text; `undefined` for one that is not open. */
  version(uri: string): number | undefined {
    return this.buffers.get(uri)?.version;
  }

  /** False for std's files and for another version of a file, whose errors would be false. */
  isChecked(uri: string): boolean {
    return !isStdUri(uri) && !isOtherVersion(uri) && this.workspace.text(uri) !== undefined;
  }

  checkedUris(): string[] {
    return this.buffers.keys().filter((uri) => this.isChecked(uri));
  }

  /** The files of each open file's crate. */
  openCrates(): string[][] {
    return this.checkedUris().map((uri) => this.workspace.crateFiles(uri));
  }

  /** Reads every closed file again, whatever a watcher has said. */
  async findsChanges(): Promise<boolean> {
    const before = this.changesFound;
    this.update(false, EVERY_FILE);
    return this.whenCurrent(() => this.changesFound !== before);
  }

  rereadUnwatched(): void {
    if (this.isUnwatched) this.update(false, this.isUnwatched);
  }

  /** Calls `answer` when the workspace has taken in every change so far, so that no answer is for an older text. */
  async whenCurrent<Result>(answer: () => Result): Promise<Result> {
    for (let awaited; awaited !== this.lastUpdate;) await (awaited = this.lastUpdate);
    return answer();
  }

  private update(hasEdits: boolean, reread: Reread | undefined): void {
    const isQueued = this.waiting !== undefined;
    const waiting = (this.waiting ??= { hasEdits, rereads: [] });
    waiting.hasEdits ||= hasEdits;
    if (reread && !waiting.rereads.includes(reread)) waiting.rereads.push(reread);
    if (isQueued) return;
    this.lastUpdate = this.lastUpdate
      .then(async () => {
        this.waiting = undefined;
        const isOutdated = await this.saved.isOutdated((uri) => waiting.rereads.some((isReread) => isReread(uri)));
        if (isOutdated) {
          this.changesFound++;
          this.saved.forget();
        }
        if (isOutdated || waiting.hasEdits) await this.load();
      })
      .catch((error: unknown) => this.connection.console.error(`Could not update the files: ${String(error)}`));
  }

  private async load(): Promise<void> {
    const open = this.buffers
      .all()
      .filter(({ uri }) => !isStdUri(uri))
      .sort((left, right) => Number(right.uri === this.lastEdited) - Number(left.uri === this.lastEdited));
    const growths = open.map((buffer) => buffer.getText().length - (this.workspace.text(buffer.uri)?.length ?? 0));
    const indicator = growths.some((growth) => growth >= LONG_TEXT) ? await this.announceLongText() : undefined;
    try {
      await this.files.loadOnly(new Map(open.map((buffer) => [buffer.uri, textOf(buffer)])));
    } finally {
      indicator?.end();
    }
    this.saved.forgetUnasked();
    this.changed.fire();
  }
}

type Reread = (uri: string) => boolean;

const EVERY_FILE: Reread = () => true;

/** Such as Git's diff view. The query says which version it is, and the other files of that version cannot be named. */
function isOtherVersion(uri: string): boolean {
  return uri.includes("?");
}

/** In the protocol a lone carriage return ends a line, while Rust's `//` comment would run on past it. */
function textOf(buffer: TextDocument): string {
  return buffer.getText().replace(/\r(?!\n)/g, "\n");
}
