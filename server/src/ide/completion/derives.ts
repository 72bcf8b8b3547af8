import { DERIVABLE, derivableTrait } from "../../names/language-items";
import { call, described, Rank, type Completion } from "./candidate";

export const DERIVE_ATTRIBUTE: Completion = {
  label: "derive",
  kind: "macro",
  rank: Rank.nearest,
  ...call("derive", true),
};

export function derivesBesides(listed: readonly string[]): Completion[] {
  return DERIVABLE.filter((name) => !listed.includes(name)).map((label) => {
    const trait = derivableTrait(label);
    return { label, kind: "trait", rank: Rank.nearest, ...(trait && described(trait)) };
  });
}
