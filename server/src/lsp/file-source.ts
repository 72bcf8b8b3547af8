// What the front ends ask of a place that holds files, and a record of the answers.
import { URI, Utils } from "vscode-uri";

export interface FileSource {
  /** A file's text, or `undefined` where there is no such file. */
  read(uri: string): Promise<string | undefined>;
  /** The same for all the URIs of one file. */
  identify(uri: string): string;
  /**
   * The names of a folder's files, but `except`, that end in `extension` and may hold `mod name;`. Undefined if it cannot be
   * listed.
   */
  declarersOf(folder: string, extension: string, name: string, except?: string): string[] | undefined;
}

/** One spelling for a URI: without doubled slashes and `..`, with the same escapes, and a small drive letter. */
export function normalized(uri: string): string {
  try {
    const parsed = URI.parse(uri);
    return (parsed.path.startsWith("/") ? Utils.joinPath(parsed, ".") : parsed).toString();
  } catch {
    return uri;
  }
}

/** The names of a text's `mod name;` or `mod name {` items, and some more. It spares parsing most files. */
export function mentionedModules(text: string, ending: ";" | "{" = ";"): string[] {
  const mentions = text.matchAll(/\bmod(?:\s|\/\/[^\n]*\n|\/\*[^*]*\*\/)+(?:r#)?([^\s;{/]+)\s*([;{/])/g);
  // A `/` starts a comment, behind which either could be.
  return [...mentions].flatMap(([, name, next]) => (next === ending || next === "/" ? name : []));
}

/** Asks each question once, so that all who read through it see the files as they were at one time. */
export class RememberedSource implements FileSource {
  private readonly answers = new Map<string, { uri: string; ask: () => unknown; answer: unknown }>();
  private readonly asked = new Set<string>();

  constructor(private readonly source: FileSource) {}

  read(uri: string): Promise<string | undefined> {
    return this.remembered("read", uri, () => this.source.read(uri));
  }

  identify(uri: string): string {
    return this.remembered("identify", uri, () => this.source.identify(uri));
  }

  declarersOf(folder: string, extension: string, name: string, except?: string): string[] | undefined {
    return this.remembered(`${name}${extension} ${except}`, folder, () =>
      this.source.declarersOf(folder, extension, name, except),
    );
  }

  /** Asks again about these files, and tells whether any answer is another now. */
  async isOutdated(isAsked: (uri: string) => boolean): Promise<boolean> {
    const asked = [...this.answers.values()].filter(({ uri }) => isAsked(uri));
    const differences = asked.map(async ({ ask, answer }) => differs(await ask(), await answer));
    return (await Promise.all(differences)).includes(true);
  }

  forget(): void {
    this.answers.clear();
  }

  /** Keeps only the answers that were needed since the last call. */
  forgetUnasked(): void {
    for (const key of this.answers.keys()) if (!this.asked.has(key)) this.answers.delete(key);
    this.asked.clear();
  }

  private remembered<Answer>(question: string, uri: string, ask: () => Answer): Answer {
    const key = `${question} ${uri}`;
    this.asked.add(key);
    if (!this.answers.has(key)) this.answers.set(key, { uri, ask, answer: ask() });
    return this.answers.get(key)?.answer as Answer;
  }
}

function differs(left: unknown, right: unknown): boolean {
  return Array.isArray(left) && Array.isArray(right) ? left.join("/") !== right.join("/") : left !== right;
}
