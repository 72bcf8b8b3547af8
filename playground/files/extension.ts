// The playground's own extension: it gives VS Code's web build a folder that outlives the page, with the tour in it.
import { Uri, window, workspace, type ExtensionContext } from "vscode";
import { openDatabase, type Database } from "./database";
import { BrowserFileSystem } from "./file-system";

// site/configure.js opens this folder.
const SCHEME = "traitwise-playground";
const FOLDER = "/playground";
const TOUR = `${FOLDER}/tour.trait`;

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

/** Never replaces a file: a tour that is there may hold the learner's edits. */
async function addWhatIsMissing(database: Database, extensionUri: Uri): Promise<void> {
  if (await database.getKey("entries", TOUR)) return;
  const content = new Uint8Array(await workspace.fs.readFile(Uri.joinPath(extensionUri, "tour.trait")));
  const modified = Date.now();
  await database.put("entries", { path: FOLDER, modified });
  await database.put("entries", { path: TOUR, modified, content });
}
