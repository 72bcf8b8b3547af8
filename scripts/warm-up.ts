// Uses the built command as a learner would, so that it leaves its code cache in dist/. See server/src/cli/launch.ts.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createMessageConnection } from "vscode-languageserver/node";
import type { Lesson } from "../server/src/course/lesson";

const COMMAND = "dist/traitwise.cjs";
const PROGRAM = "lessons/solutions/22-graph.trait";
const HOVERS_IN_A_LESSON = 12;

export async function warmUp(lessons: readonly Lesson[]): Promise<void> {
  const server = spawn(process.execPath, [COMMAND, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.onClose(() => connection.dispose());
  connection.listen();
  const capabilities = { textDocument: { diagnostic: {}, hover: { contentFormat: ["markdown"] } } };
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities });
  for (const [index, lesson] of lessons.entries()) {
    const text = index % 6 === 0 ? lesson.text : (lesson.solution ?? "");
    const textDocument = { uri: `untitled:${lesson.name}`, languageId: "traitwise", version: 1, text };
    const ask = (feature: string, line = 0): Promise<unknown> =>
      connection.sendRequest(`textDocument/${feature}`, { textDocument, position: { line, character: 9 } });
    await connection.sendNotification("textDocument/didOpen", { textDocument });
    await ask("diagnostic");
    if (index % 9 !== 0) continue;
    for (let hover = 0; hover < HOVERS_IN_A_LESSON; hover++) await ask("hover", 10 + 3 * hover);
    for (const feature of ["semanticTokens/full", "codeLens", "documentSymbol"]) await ask(feature);
  }
  await connection.sendRequest("shutdown");
  server.stdin.end();
  execFileSync(process.execPath, [COMMAND, "run", PROGRAM]);
  await once(server, "exit");
}
