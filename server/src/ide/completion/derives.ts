import { DERIVABLE, derivableTrait } from "../../names/language-items";
import { described, Rank, type Completion } from "./candidate";

export function derivesBesides(listed: readonly string[]): Completion[] {
  return DERIVABLE.filter((name) => !listed.includes(name)).map((label) => {
    const trait = derivableTrait(label);
    return { label, kind: "trait", rank: Rank.nearest, ...(trait && described(trait)) };
  });
}
