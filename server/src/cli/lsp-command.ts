// `traitwise lsp`: the server's entry point under Node, for the VS Code extension as for any other editor.
import {
  createConnection,
  IPCMessageReader,
  IPCMessageWriter,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { Gate } from "../lsp/gate";
import { serve } from "../lsp/server";
import { StdTranslation } from "../lsp/std-translation";
import { DiskSource } from "./disk-source";
import { expectLargeHeap, tuneForChecking } from "./engine";
import { InputError } from "./exit-status";
import { CachedStdCopies } from "./std-copies";

/** The library reads `--clientProcessId` from the arguments by itself. */
export interface LspOptions {
  readonly nodeIpc?: boolean;
}

export function lsp({ nodeIpc }: LspOptions): void {
  if (nodeIpc && !process.send) throw new InputError("--node-ipc needs a parent process with an IPC channel");
  const std = new StdTranslation(new CachedStdCopies());
  const reader = std.reading(nodeIpc ? new IPCMessageReader(process) : new StreamMessageReader(process.stdin));
  const writer = std.writing(nodeIpc ? new IPCMessageWriter(process) : new StreamMessageWriter(process.stdout));
  const gate = new Gate(reader, writer);
  const exit = (): void => process.exit(gate.isShutDown ? 0 : 1);
  if (nodeIpc) process.on("disconnect", exit);
  else process.stdin.on("end", exit).on("close", exit);
  process.stdout.on("error", exit);
  serve(createConnection(reader, writer, { messageStrategy: gate }), new DiskSource(), expectLargeHeap);
  // Whatever Node itself loads after this is compiled anew.
  setImmediate(tuneForChecking);
}
