// `traitwise hover`.
import { readSource, uriOf } from "./disk";
import { InputError } from "./exit-status";
import { workspaceAround } from "./one-file";
import { SourceLines } from "./source-lines";
import { complain, printable } from "./terminal";

export async function hover(place: string): Promise<void> {
  const match = /^(.+):([1-9]\d*):([1-9]\d*)$/s.exec(place);
  if (!match) throw new InputError(`expected FILE:LINE:COLUMN, counting from 1, but got '${place}'`);
  const [, file, line, column] = match;
  const text = await readSource(file);
  const offset = offsetOf(file, text, Number(line), Number(column));

  const uri = uriOf(file);
  const workspace = await workspaceAround(uri, text);
  const found = workspace.hover(uri, offset);
  if (found) process.stdout.write(`${printable(found.plainText).trimEnd()}\n`);
  else complain(`there is nothing to show at ${place}`);
}

function offsetOf(file: string, text: string, line: number, column: number): number {
  const lines = new SourceLines(text);
  if (line > lines.count) throw new InputError(`${file} has no line ${line}`);
  const { start, text: lineText } = lines.line(line);
  const characters = [...lineText];
  if (column > characters.length + 1) throw new InputError(`line ${line} of ${file} has no column ${column}`);
  return start + characters.slice(0, column - 1).join("").length;
}
