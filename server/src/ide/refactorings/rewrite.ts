import type { Site } from "../../names/items";
import type { Span } from "../../syntax/ast";
import { EditedText } from "../fixes/edited-text";
import { locate, textAt } from "../locations";
import type { TextEdit } from "../results";

interface Replacement {
  readonly site: Site;
  readonly text: () => string;
}

/** Replacements that may lie inside each other, as in `Source<Box<dyn Source<T>>>`. Text that moves takes them along. */
export class Rewrite {
  private readonly replacements: Replacement[] = [];
  private readonly inProgress = new Set<Replacement>();

  /** `unit` is any site of the unit that `span` is in. `text` is asked for once all replacements are known. */
  replace(unit: Site, { start, end }: Span, text: () => string): void {
    this.replacements.push({ site: { ...unit, start, end }, text });
  }

  /** The text of a span, with the replacements inside it made. */
  textOf(unit: Site, span: Span): string {
    const inside = this.replacements.filter(
      (replacement) =>
        !this.inProgress.has(replacement) && contains({ ...unit, start: span.start, end: span.end }, replacement.site),
    );
    const edits = outermost(inside).map((replacement) => ({
      start: replacement.site.start - span.start,
      end: replacement.site.end - span.start,
      text: this.evaluate(replacement),
    }));
    return new EditedText(textAt(unit, span)).apply(edits).text;
  }

  /** The texts of several spans. */
  textsOf(unit: Site, spans: readonly Span[]): string[] {
    return spans.map((span) => this.textOf(unit, span));
  }

  edits(): TextEdit[] {
    return outermost(this.replacements).map((replacement) => ({
      ...locate(replacement.site),
      text: this.evaluate(replacement),
    }));
  }

  private evaluate(replacement: Replacement): string {
    this.inProgress.add(replacement);
    const text = replacement.text();
    this.inProgress.delete(replacement);
    return text;
  }
}

/** What to delete to take an element out of a list with commas: the whole list, where it is the only one. */
export function spanWithComma(list: readonly Span[], element: Span, whole: Span): Span {
  const index = list.indexOf(element);
  if (list.length === 1) return whole;
  return index + 1 < list.length
    ? { start: element.start, end: list[index + 1].start }
    : { start: list[index - 1].end, end: element.end };
}

function outermost(replacements: readonly Replacement[]): Replacement[] {
  return replacements.filter(
    (inner, index) =>
      !replacements.some(
        (outer, outerIndex) =>
          outer !== inner &&
          contains(outer.site, inner.site) &&
          (outerIndex < index || !contains(inner.site, outer.site)),
      ),
  );
}

/** An insertion at either end of a span is beside it, not inside. */
function contains(outer: Site, inner: Site): boolean {
  if (outer.item !== inner.item || outer.unit !== inner.unit) return false;
  return inner.start === inner.end
    ? outer.start < inner.start && inner.end < outer.end
    : outer.start <= inner.start && inner.end <= outer.end;
}
