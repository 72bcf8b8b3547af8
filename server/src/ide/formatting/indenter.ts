// How deep each line stands, by rustfmt's habits. It goes by tokens alone, so a syntax error does not stop it.
import { isCloser, isOpener, type Token, type TreeKind } from "../../syntax/tokens";

/** The inside of a pair of brackets, or of a `<...>` whose `<` ends its line. */
interface Frame {
  readonly opener: Token | undefined;
  /** The level of its closing bracket. Its content stands one deeper. */
  readonly base: number;
  readonly isAttribute: boolean;
  /** The level of the line on which the latest expression started, from which a chain of calls hangs. */
  chainRoot: number;
  /** The level of the `if`, `fn` or the like that awaits its `{`. */
  header?: number;
  inWhereClause: boolean;
  /** A statement, an argument or another element has begun and not ended. */
  isUnfinished: boolean;
}

const HEADER_WORDS = new Set<TreeKind>(["if", "while", "for", "match", "fn", "impl", "trait", "struct", "enum"]);
/** After a `}`, these show that the expression goes on. */
const CONTINUATIONS = new Set<TreeKind>(["?", "+", "&&", "||", "as", "=", "==", "=>"]);

/** Is given each token in turn. */
export class Indenter {
  private readonly frames = [newFrame(undefined, -1, false)];
  private previous: readonly Token[] = [];
  /** The level from which a bracket that opens now counts. */
  private level = 0;
  private lineOnlyCloses = false;

  private get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  /** The level of a line that starts with `token`. */
  levelOf(token: Token): number {
    const { base, chainRoot, header, inWhereClause, isUnfinished, opener } = this.frame;
    const { kind } = token;
    if (isCloser(token)) return Math.max(0, this.frames.findLast((frame) => frame.opener?.kind !== "<")?.base ?? 0);
    if (opener?.kind === "<" && kind.startsWith(">")) return base;
    if (kind === ".") return this.lineOnlyCloses ? this.level : chainRoot + 1;
    if (kind === "{" || kind === "where") return header ?? base + 1;
    // The alternatives of a pattern stand below each other.
    if (kind === "|" && opener?.kind === "{" && this.previous.at(-1)?.kind !== "=") return base + 1;
    const goesOn = isUnfinished || inWhereClause || (CONTINUATIONS.has(kind) && this.previous.at(-1)?.kind === "}");
    return base + (goesOn && kind !== "else" ? 2 : 1);
  }

  /** The level of a comment on a line of its own. */
  levelOfCommentBefore(token: Token | undefined): number {
    return token && !isCloser(token) ? this.levelOf(token) : this.frame.base + 1;
  }

  accept(token: Token, startsLine: boolean, endsLine: boolean): void {
    const { kind } = token;
    if (startsLine) {
      this.level = this.levelOf(token);
      if (kind !== "." && !isCloser(token)) this.frame.chainRoot = this.level;
    }
    this.lineOnlyCloses = (startsLine || this.lineOnlyCloses) && (isCloser(token) || kind === "?");
    // These also end a `<` that turns out to have been a comparison.
    const endsAngles = isCloser(token) || kind === ";" || kind === "{";
    while (endsAngles && this.frame.opener?.kind === "<") this.frames.pop();

    if (isCloser(token) || (startsLine && this.frame.opener?.kind === "<" && kind.startsWith(">"))) this.close(token);
    else if (isOpener(token) || (kind === "<" && endsLine)) this.open(token);
    else this.advance(token);
    this.previous = [...this.previous.slice(-1), token];
  }

  private open(token: Token): void {
    const { frame, previous } = this;
    const isAttribute = token.kind === "[" && previous.at(previous.at(-1)?.kind === "!" ? -2 : -1)?.kind === "#";
    const base = (token.kind === "{" ? frame.header : undefined) ?? this.level;
    if (token.kind === "{") this.endHeader();
    this.frames.push(newFrame(token, base, isAttribute));
  }

  private close({ kind }: Token): void {
    const { base, isAttribute, opener } = this.frame;
    if (!opener) return;
    this.frames.pop();
    this.level = base;
    this.frame.isUnfinished = kind !== "}" && !isAttribute;
  }

  private advance({ kind }: Token): void {
    const { frame } = this;
    if (HEADER_WORDS.has(kind)) frame.header ??= this.level;
    if (kind === "where") frame.inWhereClause = true;
    if (kind === ";" || kind === "=>") this.endHeader();
    frame.isUnfinished = kind !== ";" && kind !== ",";
  }

  private endHeader(): void {
    this.frame.header = undefined;
    this.frame.inWhereClause = false;
  }
}

function newFrame(opener: Token | undefined, base: number, isAttribute: boolean): Frame {
  return { opener, base, isAttribute, chainRoot: base + 1, inWhereClause: false, isUnfinished: false };
}
