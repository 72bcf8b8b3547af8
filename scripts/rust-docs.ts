import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

/** The folder of the installed toolchain's HTML documentation of `std`. */
export function stdDocsFolder(): string {
  const sysroot = execFileSync("rustc", ["--print", "sysroot"], { encoding: "utf8" }).trim();
  const folder = join(sysroot, "share/doc/rust/html/std");
  if (!existsSync(folder)) throw new Error("std's documentation is missing: run `rustup component add rust-docs`");
  return folder;
}

/** The HTML under those of a page's section headings that have one of these ids. */
export function sections(html: string, ids: readonly string[]): string {
  // Headings inside an item's prose have no `section-header` class, so they cannot end a section early.
  return html
    .split(/(?=<h2 id="[^"]*" class="[^"]*section-header)/)
    .filter((section) => ids.some((id) => section.startsWith(`<h2 id="${id}"`)))
    .join("");
}

/** The sections that list what a type or a trait has of its own, leaving out `Deref` and trait impls. */
export const MEMBER_SECTIONS: readonly string[] = [
  "variants",
  "implementations",
  "required-associated-consts",
  "provided-associated-consts",
  "required-associated-types",
  "provided-associated-types",
  "required-methods",
  "provided-methods",
];
