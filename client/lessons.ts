// "Traitwise: Open a Lesson".
import { commands, Uri, window, workspace, type Disposable, type TextDocument } from "vscode";
import { readLessons, type Lesson } from "./lesson-list";

export function registerLessons(extensionUri: Uri): Disposable {
  return commands.registerCommand("traitwise.openLesson", async () => {
    const lessons = await readLessons(extensionUri);
    const folder = writableFolder();
    const choices = lessons.map((lesson) => ({ ...lesson, label: lesson.title }));
    const chosen = await window.showQuickPick(choices, {
      placeHolder: folder ? "Choose a lesson. A fresh copy goes into the folder lessons/." : "Choose a lesson.",
    });
    if (chosen) await window.showTextDocument(await freshCopy(chosen, folder), { preview: false });
  });
}

function writableFolder(): Uri | undefined {
  const root = workspace.workspaceFolders?.[0]?.uri;
  return root && workspace.fs.isWritableFileSystem(root.scheme) ? Uri.joinPath(root, "lessons") : undefined;
}

async function freshCopy({ name, text }: Lesson, folder: Uri | undefined): Promise<TextDocument> {
  if (!folder) return workspace.openTextDocument({ language: "traitwise", content: text });
  await workspace.fs.createDirectory(folder);
  // Many file systems ignore case.
  const taken = new Set((await workspace.fs.readDirectory(folder)).map(([entry]) => entry.toLowerCase()));
  for (let copy = 1; ; copy++) {
    const fileName = copy === 1 ? `${name}.trait` : `${name}-${copy}.trait`;
    const uri = Uri.joinPath(folder, fileName);
    if (!taken.has(fileName)) {
      await workspace.fs.writeFile(uri, new TextEncoder().encode(text));
      return workspace.openTextDocument(uri);
    }
    // A copy that nobody has touched is fresh enough.
    if (await holds(uri, text)) return workspace.openTextDocument(uri);
  }
}

/** Opening the file to look would put its errors on show. */
async function holds(uri: Uri, text: string): Promise<boolean> {
  if (workspace.textDocuments.some((open) => open.isDirty && open.uri.toString() === uri.toString())) return false;
  try {
    return new TextDecoder().decode(await workspace.fs.readFile(uri)) === text;
  } catch {
    return false;
  }
}
