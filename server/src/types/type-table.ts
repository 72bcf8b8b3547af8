// Finds the one type with a given head and arguments.
import { FadingMap } from "../cache/fading-map";
import { currentRevision } from "../query/query";
import type { Binder, Type } from "./types";

const SLOTS = 4096;

export class TypeTable {
  /** The latest type with each hash. It answers most questions without a string being built. */
  private readonly latest = new Array<Type | undefined>(SLOTS);
  private readonly all = new FadingMap<string, Type>({
    kept: 4 * SLOTS,
    clock: currentRevision,
    onFade: () => this.latest.fill(undefined),
  });

  find(hash: number, head: string, args: readonly Type[], binder: Binder | undefined): Type | undefined {
    const guess = this.latest[hash % SLOTS];
    if (guess && guess.head === head && binderOf(guess) === binder && hasArgs(guess, args)) return guess;
    const type = this.all.get(keyOf(head, args, binder));
    if (type) this.latest[hash % SLOTS] = type;
    return type;
  }

  add(hash: number, type: Type): void {
    this.all.set(keyOf(type.head, type.args, binderOf(type)), type);
    this.latest[hash % SLOTS] = type;
  }
}

function binderOf(type: Type): Binder | undefined {
  return (type as { readonly binder?: Binder }).binder;
}

function hasArgs({ args }: Type, others: readonly Type[]): boolean {
  if (args.length !== others.length) return false;
  for (let index = 0; index < args.length; index++) if (args[index] !== others[index]) return false;
  return true;
}

function keyOf(head: string, args: readonly Type[], binder = ""): string {
  let key = head;
  for (const arg of args) key += `,${arg.id}`;
  return binder ? `${key} ${binder}` : key;
}
