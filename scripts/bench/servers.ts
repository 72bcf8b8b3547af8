// The language servers that the benchmark can start.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export interface Server {
  readonly name: string;
  readonly command: readonly string[];
  readonly fileName: string;
  readonly languageId: string;
  readonly options?: (file: string) => unknown;
  /** It answers before it has loaded the project, and says when it has. */
  readonly reportsStatus?: boolean;
  /** Its experimental checks find errors in correct programs. Only those that an edit adds are counted. */
  readonly hasFalseErrors?: boolean;
}

export const TRAITWISE: Server = {
  name: "Traitwise",
  command: [process.execPath, resolve("dist/traitwise.cjs"), "lsp", "--stdio"],
  fileName: "shop.trait",
  languageId: "traitwise",
};

/** rust-analyzer with std's source, where both are installed. `RUST_SRC_PATH` can say where that source is. */
export function findRustAnalyzer(): Server | undefined {
  // rustup puts a `rust-analyzer` on the path even where the component is missing, so each one is tried.
  const programs = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "rust-analyzer"));
  const program = programs.find((program) => spawnSync(program, ["--version"]).status === 0);
  const sysroot = spawnSync("rustc", ["--print", "sysroot"], { encoding: "utf8" }).stdout?.trim();
  const debian = existsSync(DEBIAN_SOURCES)
    ? readdirSync(DEBIAN_SOURCES).filter((name) => name.startsWith("rustc-"))
    : [];
  const sources = [
    process.env.RUST_SRC_PATH,
    `${sysroot}/lib/rustlib/src/rust/library`,
    ...debian.map((name) => join(DEBIAN_SOURCES, name, "library")),
  ];
  const library = sources.find((folder) => folder && existsSync(join(folder, "core")));
  if (!program || !sysroot || !library) return undefined;

  const crate = (name: string, ...uses: string[]): object => ({
    display_name: name,
    root_module: join(library, name, "src/lib.rs"),
    edition: "2024",
    deps: uses.map((name, index) => ({ name, crate: index })),
  });
  const std = { crates: [crate("core"), crate("alloc", "core"), crate("std", "core", "alloc")] };
  return {
    name: "rust-analyzer",
    command: [program],
    fileName: "shop.rs",
    languageId: "rust",
    reportsStatus: true,
    hasFalseErrors: true,
    // Only what it finds by itself as one types: no cargo, no rustc.
    options: (file) => ({
      checkOnSave: false,
      procMacro: { enable: false },
      cachePriming: { enable: false },
      diagnostics: { experimental: { enable: true } },
      linkedProjects: [
        {
          sysroot,
          sysroot_src: library,
          sysroot_project: std,
          crates: [{ root_module: file, edition: "2024", deps: [] }],
        },
      ],
    }),
  };
}

const DEBIAN_SOURCES = "/usr/src";
