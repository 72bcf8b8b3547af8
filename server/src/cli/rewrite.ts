// Replaces the texts of files so that nothing is lost: a reader sees the old file or the new one, and never a part.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { decodeSource } from "../lsp/decode";
import { reasonOf } from "./disk";
import { encodeLike } from "./encode";
import { InputError } from "./exit-status";

export interface Rewrite {
  readonly file: string;
  readonly before: string;
  readonly after: string;
}

/** One fix can span several files, so none is replaced until all have been written beside their originals. */
export function rewriteAll(rewrites: readonly Rewrite[]): void {
  const temporaries: string[] = [];
  try {
    const staged = rewrites.map((rewrite) =>
      writing(rewrite.file, () => {
        // Renaming onto a symbolic link would replace the link.
        const target = fs.realpathSync(rewrite.file);
        const temporary = path.join(path.dirname(target), `.traitwise-${randomUUID()}`);
        const bytes = newBytes(target, rewrite);
        temporaries.push(temporary);
        writeLike(target, temporary, bytes);
        return { file: rewrite.file, target, temporary };
      }),
    );
    for (const { file, target, temporary } of staged) writing(file, () => fs.renameSync(temporary, target));
  } finally {
    for (const temporary of temporaries) fs.rmSync(temporary, { force: true });
  }
}

function newBytes(target: string, { before, after }: Rewrite): Buffer {
  if (!fs.statSync(target).isFile()) throw new Error("it is not a regular file");
  // A rename asks only the folder's permission, and would go through a file that its owner has protected.
  fs.accessSync(target, fs.constants.W_OK);
  const original = fs.readFileSync(target);
  if (decodeSource(original) !== before) throw new Error("it has changed since it was read");
  if (!encodeLike(original, before).equals(original))
    throw new Error("some of its bytes are not valid in its encoding, and would be lost");
  return encodeLike(original, after);
}

/** Writes a new file with the permissions and the owner of `model`. */
function writeLike(model: string, file: string, bytes: Buffer): void {
  const { mode, uid, gid } = fs.statSync(model);
  const descriptor = fs.openSync(file, "wx", 0o600);
  try {
    fs.writeFileSync(descriptor, bytes);
    const created = fs.fstatSync(descriptor);
    if (created.uid !== uid || created.gid !== gid) fs.fchownSync(descriptor, uid, gid);
    fs.fchmodSync(descriptor, mode);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function writing<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new InputError(`cannot write ${file}: ${reasonOf(error)}`);
  }
}
