// The playground's own extension: it gives VS Code's web build a folder that outlives the page.
import { Uri, window, workspace, type ExtensionContext } from "vscode";
import { readLessons } from "../../client/lesson-list";
import { openDatabase, type Database, type Entry } from "./database";
import { BrowserFileSystem } from "./file-system";

// site/configure.js opens this folder.
const SCHEME = "traitwise-playground";
const FOLDER = "/playground";
const TOUR = `${FOLDER}/tour.trait`;
const LESSONS = `${FOLDER}/lessons`;

export async function activate(context: ExtensionContext): Promise<void> {
  try {
    const database = await openDatabase();
    await addWhatIsMissing(database, context.extensionUri);
    const fileSystem = new BrowserFileSystem(database);
    context.subscriptions.push(workspace.registerFileSystemProvider(SCHEME, fileSystem, { isCaseSensitive: true }));
    // Not awaited: VS Code reads no file of ours until this function has returned.
    if (window.tabGroups.all.every((group) => group.tabs.length === 0)) {
      void window.showTextDocument(Uri.from({ scheme: SCHEME, path: TOUR }), { preview: false });
    }
  } catch (error) {
    const isNewer = error instanceof DOMException && error.name === "VersionError";
    const reason = isNewer ? "A newer Traitwise saved them. Update this one." : String(error);
    void window.showErrorMessage(`The playground cannot open the files in this browser's storage. ${reason}`);
  }
}

/** Never replaces a file: a tour or a lesson that is there may hold the learner's edits. */
async function addWhatIsMissing(database: Database, extensionUri: Uri): Promise<void> {
  const modified = Date.now();
  const folder = (path: string): Entry => ({ path, modified });
  const file = (path: string, text: string): Entry => ({ path, modified, content: new TextEncoder().encode(text) });

  await addUnlessPresent(database, TOUR, async () => {
    const tour = await workspace.fs.readFile(Uri.joinPath(extensionUri, "tour.trait"));
    return [folder(FOLDER), file(TOUR, new TextDecoder().decode(tour))];
  });
  await addUnlessPresent(database, LESSONS, async () => [
    folder(LESSONS),
    folder(`${LESSONS}/solutions`),
    ...(await readLessons(extensionUri)).flatMap(({ name, text, solution }) => [
      file(`${LESSONS}/${name}.trait`, text),
      file(`${LESSONS}/solutions/${name}.trait`, solution),
    ]),
  ]);
}

/** Adds all of the entries or none, unless `path` exists. */
async function addUnlessPresent(database: Database, path: string, load: () => Promise<Entry[]>): Promise<void> {
  if (await database.getKey("entries", path)) return;
  const entries = await load();
  const { store, done } = database.transaction("entries", "readwrite");
  // Another tab may have been quicker.
  if (!(await store.getKey(path))) await Promise.all(entries.map((entry) => store.put(entry)));
  await done;
}
