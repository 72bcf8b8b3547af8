import type { Trial } from "./trial";

/** Paragraphs, lines, then words and marks. */
const GRAINS = [/(?<=\n\n)/, /(?<=\n)/, /(?<=\W)(?=\S)|(?=[^\w\s])/];

/** Drops texts, and then ever smaller parts of the texts, for as long as the trial still fails. */
export async function shrink(trial: Trial, stillFails: (smaller: Trial) => Promise<boolean>): Promise<Trial> {
  let best = trial;
  const attempt = async (smaller: Trial): Promise<boolean> => {
    const fails = smaller.length > 0 && (await stillFails(smaller));
    if (fails) best = smaller;
    return fails;
  };
  for (let index = trial.length - 1; index >= 0; index--) await attempt(best.toSpliced(index, 1));

  for (const grain of GRAINS) {
    for (let length = 4; length >= 1; length--) {
      const parts = best[best.length - 1].split(grain);
      for (let end = parts.length; end >= length; end--) {
        // The same part goes from every text, at the same distance from its start or its end.
        const [head, part, tail] = [parts.slice(0, end - length), parts.slice(end - length, end), parts.slice(end)].map(
          (run) => run.join(""),
        );
        const without = (text: string): string => {
          if (text.startsWith(head + part)) return head + text.slice(head.length + part.length);
          return text.endsWith(part + tail) ? text.slice(0, -(part + tail).length) + tail : text.replace(part, "");
        };
        if (!(await attempt(best.map(without)))) continue;
        parts.splice(end - length, length);
        end -= length - 1;
      }
    }
  }
  return best;
}
