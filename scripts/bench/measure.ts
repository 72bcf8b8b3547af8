// One run of one server: open the program, then break it and mend it again and again.
import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createMessageConnection, LSPErrorCodes, ResponseError, type Diagnostic } from "vscode-languageserver/node";
import { LineIndex } from "../../server/src/ide/line-index";
import type { Edit, Workload } from "./program";
import type { Server } from "./servers";

export type Figures = Record<
  | "firstHover"
  | "start"
  | "body"
  | "signature"
  | "openBrace"
  | "hover"
  | "firstCompletion"
  | "completion"
  | "fixes"
  | "memory",
  number
>;

const ROUNDS = 11;
/** Nobody asks for a completion without having stopped to think once. */
const PAUSE_MILLISECONDS = 2500;

export async function measure(server: Server, workload: Workload): Promise<Figures> {
  const folder = mkdtempSync(join(tmpdir(), "traitwise-bench-"));
  const file = join(folder, server.fileName);
  writeFileSync(file, workload.text);
  const started = performance.now();
  const session = new Session(server, file, workload.text);
  try {
    await session.open(folder);
    const { bodyEdit, signatureEdit, variable, member } = workload;
    await session.ask("hover", variable);
    const firstHover = performance.now() - started;
    await session.checkFirst();
    const start = performance.now() - started;
    const body = await session.timeAfter(bodyEdit, () => session.expectErrors(true));
    const signature = await session.timeAfter(signatureEdit, () => session.expectErrors(true));
    const braceEdit = { ...bodyEdit, text: (edit: number): string => `{ ${bodyEdit.text(edit)}` };
    const openBrace = await session.timeAfter(braceEdit, () => session.expectErrors(true));
    const hover = await session.timeAfter(bodyEdit, () => session.ask("hover", variable));
    await setTimeout(PAUSE_MILLISECONDS);
    const firstCompletion = await session.timeAfter(bodyEdit, () => session.ask("completion", member), 1);
    const completion = await session.timeAfter(bodyEdit, () => session.ask("completion", member));
    const fixes = await session.timeAfter(signatureEdit, () => session.listFixes());
    const memory = session.peakMegabytes();
    return { firstHover, start, body, signature, openBrace, hover, firstCompletion, completion, fixes, memory };
  } finally {
    session.stop();
    rmSync(folder, { recursive: true });
  }
}

export function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}

class Session {
  private readonly child;
  private readonly connection;
  private readonly textDocument;
  private readonly lines;
  private version = 1;
  private edits = 0;
  private falseErrors = 0;

  constructor(
    private readonly server: Server,
    private readonly file: string,
    private readonly text: string,
  ) {
    const [program, ...args] = server.command;
    this.child = spawn(program, args, {
      stdio: ["pipe", "pipe", "ignore"],
      env: { ...process.env, CARGO_NET_OFFLINE: "true" },
    });
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.textDocument = { uri: pathToFileURL(file).href };
    this.lines = new LineIndex(text);
  }

  async open(folder: string): Promise<void> {
    const { connection, server, text } = this;
    const loaded = new Promise<void>((resolve) =>
      connection.onNotification(
        "experimental/serverStatus",
        ({ quiescent }: { quiescent: boolean }) => void (quiescent && resolve()),
      ),
    );
    connection.onRequest(() => null);
    connection.listen();
    const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } };
    await connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri: pathToFileURL(folder).href,
      capabilities: { textDocument: { diagnostic: {}, codeAction }, experimental: { serverStatusNotification: true } },
      initializationOptions: server.options?.(this.file),
    });
    await connection.sendNotification("initialized", {});
    await connection.sendNotification("textDocument/didOpen", {
      textDocument: { ...this.textDocument, languageId: server.languageId, version: 1, text },
    });
    if (server.reportsStatus) await loaded;
  }

  /** The median time from sending an edit to having the answer that `work` waits for. Each edit is taken back. */
  async timeAfter({ offset, text }: Edit, work: () => Promise<unknown>, rounds = ROUNDS): Promise<number> {
    const start = this.lines.position(offset);
    const times: number[] = [];
    for (let round = 0; round < rounds; round++) {
      const inserted = text(this.edits++);
      const before = performance.now();
      await this.change({ start, end: start }, inserted);
      await work();
      times.push(performance.now() - before);
      await this.change({ start, end: { ...start, character: start.character + inserted.length } }, "");
      await this.expectErrors(false);
    }
    return median(times);
  }

  async checkFirst(): Promise<void> {
    if (this.server.hasFalseErrors) this.falseErrors = (await this.errors()).length;
    else await this.expectErrors(false);
  }

  /** A wrong answer must not count as a fast one. */
  async expectErrors(some: boolean): Promise<Diagnostic[]> {
    const errors = await this.errors();
    if (errors.length > this.falseErrors !== some)
      throw new Error(`${this.server.name} reports ${errors[0]?.message ?? "no error"}.`);
    return errors;
  }

  async ask(feature: "hover" | "completion", offset: number): Promise<void> {
    const position = this.lines.position(offset);
    if (!(await this.request(feature, { position }))) throw new Error(`${this.server.name} gives no ${feature}.`);
  }

  async listFixes(): Promise<void> {
    const [first] = await this.expectErrors(true);
    await this.request("codeAction", { range: first.range, context: { diagnostics: [first], only: ["quickfix"] } });
  }

  /** Only Linux tells another process's peak. */
  peakMegabytes(): number {
    const status = `/proc/${this.child.pid}/status`;
    return existsSync(status) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))?.[1]) / 1024 : NaN;
  }

  stop(): void {
    this.connection.dispose();
    this.child.kill();
  }

  private async errors(): Promise<Diagnostic[]> {
    const { items } = await this.request<{ items: Diagnostic[] }>("diagnostic", {});
    return items.filter(({ severity }) => severity === 1);
  }

  private change(range: unknown, text: string): Promise<void> {
    const textDocument = { ...this.textDocument, version: ++this.version };
    return this.connection.sendNotification("textDocument/didChange", {
      textDocument,
      contentChanges: [{ range, text }],
    });
  }

  private async request<Result>(method: string, parameters: object): Promise<Result> {
    for (;;) {
      try {
        return await this.connection.sendRequest(`textDocument/${method}`, {
          textDocument: this.textDocument,
          ...parameters,
        });
      } catch (error) {
        const retryCodes: number[] = [LSPErrorCodes.ContentModified, LSPErrorCodes.ServerCancelled];
        if (!(error instanceof ResponseError && retryCodes.includes(error.code))) throw error;
      }
    }
  }
}
