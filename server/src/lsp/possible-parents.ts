// Where Rust's layout would put the file that declares a module.
import { mentionedModules, type FileSource } from "./file-source";

/** How many folders above a file's own are searched, for a declaration inside `mod name { .. }`. */
const MAX_LEVELS_UP = 3;

export interface PossibleParent {
  readonly file: string;
  /** A cheap test of its text, which spares parsing most files. */
  readonly declares: (text: string) => boolean;
}

/** For `src/a/b.trait` or `src/a/b/mod.trait`: the files with a `mod b;` in `src/a/`, then `src/a.trait`, and so on. */
export function* possibleParents(uri: string, source: FileSource): Generator<PossibleParent> {
  const match = /^([^?#]*?\/)([^/]+?)(?:\/mod)?(\.\w+)$/.exec(uri);
  if (!match || match[2] === "main") return;
  const [, ownFolder, stem, extension] = match;
  const name = decoded(stem);
  const [, , folderName = ""] = splitFolder(ownFolder) ?? [];
  let folder: string | undefined = ownFolder;
  for (let level = 0; folder && level <= MAX_LEVELS_UP; level++, folder = splitFolder(folder)?.[1]) {
    const namesake = level === 1 ? [folderName] : [];
    // Each guess at a folder that cannot be listed is a request to the client.
    const guesses = level > 1 ? [] : ["main", "lib", "mod", ...namesake].map((guess) => guess + extension);
    // A file is not its own parent, and may be long to read.
    const itself = folder + stem + extension === uri ? name + extension : undefined;
    for (const file of source.declarersOf(folder, extension, name, itself)?.map(encodeURIComponent) ?? guesses) {
      const isDirect = level === 0 || (level === 1 && decoded(file) === decoded(folderName) + extension);
      const declares = (text: string): boolean =>
        mentionedModules(text).includes(name) &&
        (isDirect || mentionedModules(text, "{").includes(decoded(folderName)));
      yield { file: folder + file, declares };
    }
  }
}

/** Its groups are the folder above and this one's name. */
function splitFolder(folder: string): RegExpExecArray | undefined {
  return /^([^:]+:(?:\/\/[^/]*\/|\/(?!\/))(?:.*\/)?)([^/]+)\/$/.exec(folder) ?? undefined;
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
