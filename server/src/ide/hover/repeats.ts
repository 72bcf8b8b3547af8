// An editor shows the errors at the cursor above the hover, so the hover leaves out what they say.
import { explain } from "../../explain/explain";
import type { Site } from "../../names/items";
import type { HoverContent, Note } from "./content";
import { typeErrorsOf } from "./failures";
import { covers } from "./hover";

export function withoutRepeats(content: HoverContent, site: Site): HoverContent {
  const told = new Set(
    typeErrorsOf(site.item, site)
      .filter((finding) => finding.site.unit === site.unit && covers(finding.site, site))
      .map(explain)
      .flatMap(({ summary, details }) => [summary, ...details.map(({ text }) => text)]),
  );
  const isNews = (note: Note | undefined): boolean =>
    !told.has(typeof note === "string" ? note : note && "text" in note ? note.text : "");
  return { ...content, steps: content.steps?.filter(isNews), notes: content.notes?.filter(isNews) };
}
