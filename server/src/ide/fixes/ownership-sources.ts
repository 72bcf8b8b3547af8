// The fixes for errors about moves, mutability and missing cases.
import type { FixSource } from "./proposal";

export const OWNERSHIP_SOURCES: readonly FixSource[] = [];
