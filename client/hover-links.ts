// VS Code drops a hover's links unless their scheme is `file`, `http` or one of a few more. Ours also lead into std and
// into virtual workspaces, so they go through a command.
import { commands, Hover, MarkdownString, Range, Uri, window, type Disposable } from "vscode";

const OPEN_LINE_COMMAND = "traitwise.openLine";

/** The target of a link such as `[line 12](traitwise-std:/ops.trait#L12)`. */
const LINK_TO_LINE = /(?<!\\)\]\(<?(?!https?:)([a-z][\w+.-]*:[^\s#<>]+)#L([1-9]\d*)>?\)/g;

export function registerHoverLinks(): Disposable {
  return commands.registerCommand(OPEN_LINE_COMMAND, (uri: string, line: number) =>
    window.showTextDocument(Uri.parse(uri), { selection: new Range(line - 1, 0, line - 1, 0) }),
  );
}

export function withWorkingLinks({ contents, range }: Hover): Hover {
  return new Hover(
    contents.map((content) => (content instanceof MarkdownString ? linkThroughCommand(content.value) : content)),
    range,
  );
}

function linkThroughCommand(markdown: string): MarkdownString {
  const linked = new MarkdownString(
    markdown.replace(LINK_TO_LINE, (_link, uri: string, line: string) => {
      // VS Code decodes the arguments twice: as part of a URI, and again before it parses them.
      const encoded = encodeURIComponent(encodeURIComponent(JSON.stringify([uri, Number(line)])));
      return `](<command:${OPEN_LINE_COMMAND}?${encoded}> "Go to line ${line}")`;
    }),
  );
  // A doc comment in a hover can hold links too, so no other command may run.
  linked.isTrusted = { enabledCommands: [OPEN_LINE_COMMAND] };
  return linked;
}
