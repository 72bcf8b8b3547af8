// The stored form of a learner's work. Every later release must open it: see docs/playground.md before changing it.
import { openDB, type DBSchema, type IDBPDatabase } from "idb";

const NAME = "traitwise-playground";
const VERSION = 1;

export interface Entry {
  /** The key: an absolute path with `/` between its names, such as `/playground/tour.trait`. */
  readonly path: string;
  /** Milliseconds since 1970. */
  readonly modified: number;
  /** A file's bytes. A folder has none. */
  readonly content?: Uint8Array;
}

export interface Schema extends DBSchema {
  entries: { key: string; value: Entry };
}

export type Database = IDBPDatabase<Schema>;

export async function openDatabase(): Promise<Database> {
  const database = await openDB<Schema>(NAME, VERSION, {
    upgrade(upgrading, oldVersion) {
      if (oldVersion < 1) upgrading.createObjectStore("entries", { keyPath: "path" });
    },
    // A later release in another tab cannot upgrade the database while this one holds it.
    blocking: () => database.close(),
  });
  return database;
}
