// `npm run bench:memory [EDITS]`: edits one program without end, each time to a text never seen before, and prints what
// stays in memory.
import { setImmediate, setTimeout } from "node:timers/promises";
import { Workspace } from "../server/src/ide/workspace";

const URI = "file:///shop.trait";
const ROWS = 10;
/** The caches fill and empty in cycles. A prime keeps the samples from falling in step with those. */
const EDITS_BETWEEN_SAMPLES = 487;
/** The caches drop their entries in tasks that follow a collection. */
const CLEAN_UP_MILLISECONDS = 50;

/** A body changes in every edit, a signature and a type's name in every tenth, and an impl's header in every hundredth. */
function programAt(edit: number): string {
  const [signature, impl] = [10, 100].map((period) => Math.floor(edit / period));
  return `trait Priced<T> { fn price(&self) -> u32; }
struct Apple;
struct Basket${signature}<T>(T);
impl Priced<[u8; ${impl}]> for Apple { fn price(&self) -> u32 { 3 } }
fn pack<T: Clone>(item: T) -> Basket${signature}<T> { Basket${signature}(item.clone()) }
fn total() -> u32 { let boxes${edit} = pack([0u8; ${edit}]); ${edit % 5 === 0 ? `missing${edit}();` : ""} Apple.price() }
`;
}

async function main(edits: number, collect: () => unknown): Promise<void> {
  const workspace = new Workspace();
  const rows: Record<number, { least: number; most: number }> = {};
  for (let edit = 1; edit <= edits; edit++) {
    const text = programAt(edit);
    workspace.setFile(URI, text);
    if (workspace.diagnostics(URI).length !== Number(edit % 5 === 0))
      throw new Error(`Edit ${edit} is checked wrongly.`);
    if (edit % 10 === 0) workspace.hover(URI, text.indexOf("boxes"));
    // A server's edits are tasks of their own, and a weak reference holds its target until the task ends.
    await setImmediate();
    if (edit % EDITS_BETWEEN_SAMPLES !== 0) continue;
    // What a weak reference led to goes in one collection, and what only that kept in the next.
    for (let round = 0; round < 2; round++) await setTimeout(CLEAN_UP_MILLISECONDS, collect());
    const used = Number((process.memoryUsage().heapUsed / 2 ** 20).toFixed(1));
    const upTo = Math.ceil((Math.ceil((ROWS * edit) / edits) * edits) / ROWS);
    const { least = used, most = used } = rows[upTo] ?? {};
    rows[upTo] = { least: Math.min(least, used), most: Math.max(most, used) };
  }
  console.log("Megabytes in use, in the stretch up to so many edits.");
  console.table(rows);
}

const edits = Number(process.argv[2] ?? 100_000);
if (!globalThis.gc || !(edits >= EDITS_BETWEEN_SAMPLES)) throw new Error("usage: npm run bench:memory [EDITS]");
void main(edits, globalThis.gc);
