import { Uri, workspace } from "vscode";

export interface Lesson {
  /** Its file's name without the extension, such as `01-generics`. */
  readonly name: string;
  readonly title: string;
  readonly text: string;
  readonly solution: string;
}

/** The build packs the lessons into one file, because an extension in a browser cannot list its own folders. */
export async function readLessons(extensionUri: Uri): Promise<Lesson[]> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(extensionUri, "dist/lessons.json"));
  return JSON.parse(new TextDecoder().decode(bytes)) as Lesson[];
}
