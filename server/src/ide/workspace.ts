import { SourceFile } from "../names/files";
import { fileOf, possibleFilesOf, STD_SCHEME } from "../names/item-tree";
import { Crate, type Module } from "../names/items";
import { stdFile } from "../names/std-snapshot";
import type { Span } from "../syntax/ast";
import { fileModulesOf, filesOf } from "./crates";
import { reportsOf } from "./diagnostics";
import { checkedFixes } from "./fixes/checked-fixes";
import { fixAll } from "./fixes/fix-all";
import { hoverAt } from "./hover/hover";
import { refactoringsAt, type Refactoring } from "./refactorings/refactorings";
import type { Answer, Diagnostic, Fix, FixAll, Hover, ProofView } from "./results";
import { whyAt } from "./why/at-cursor";
import { answerQuestion } from "./why/question";

/** The engine as the front ends see it: texts go in, plain data comes out. Files are named by their URIs. */
export class Workspace {
  /** Every file that was set, or that a `mod name;` has asked for. */
  private readonly files = new Map<string, SourceFile>();
  /** For each file that was set, the crate that it is the root of unless another file declares it. */
  private readonly crates = new Map<string, Crate>();

  /** `undefined` says that the file does not exist. */
  setFile(uri: string, text: string | undefined): void {
    const rootFile = this.file(uri);
    rootFile.text.set(text);
    if (!this.crates.has(uri)) this.crates.set(uri, new Crate({ rootFile, lookup: (other) => this.file(other) }));
  }

  /** Forgets a file, and frees what was computed from it. */
  removeFile(uri: string): void {
    this.files.get(uri)?.text.set(undefined);
    this.crates.delete(uri);
    const wanted = new Set(this.moduleFiles().map((file) => file.uri));
    for (const known of this.files.keys()) if (!this.crates.has(known) && !wanted.has(known)) this.files.delete(known);
  }

  text(uri: string): string | undefined {
    return uri.startsWith(STD_SCHEME) ? stdFile(uri.slice(STD_SCHEME.length))?.text : this.files.get(uri)?.text.get();
  }

  /** The files that `mod name;` items ask for and that have not been set. Setting them may bring more. */
  unreadFiles(): string[] {
    return [...new Set(this.moduleFiles().map((file) => file.uri))].filter((uri) => !this.crates.has(uri));
  }

  /** The files of this file's crate, the root first. */
  crateFiles(uri: string): string[] {
    const module = this.moduleOf(uri);
    return module ? filesOf(module.crate).map((file) => file.uri) : [];
  }

  diagnostics(uri: string): Diagnostic[] {
    const module = this.moduleOf(uri);
    return module ? reportsOf(module.crate).flatMap((report) => (report.uri === uri ? report.diagnostic : [])) : [];
  }

  hover(uri: string, offset: number): Hover | undefined {
    const module = this.moduleOf(uri);
    return module && hoverAt(module, offset);
  }

  /** The proofs behind the error, the call, the operator or the projection at this offset. */
  why(uri: string, offset: number): ProofView | undefined {
    const module = this.moduleOf(uri);
    return module && whyAt(module, offset);
  }

  /** The proof of a bound or a projection, whose names mean what they do at the top of this file. */
  answer(uri: string, question: string): Answer | undefined {
    const module = this.moduleOf(uri);
    return module && answerQuestion(module, question);
  }

  /** The checked fixes of the errors that touch this span. */
  fixes(uri: string, span: Span): Fix[] {
    const module = this.moduleOf(uri);
    return module ? checkedFixes(module.crate, { uri, ...span }) : [];
  }

  /** The refactorings for this span, with those that cannot be done here and say why. */
  refactorings(uri: string, span: Span): Refactoring[] {
    const module = this.moduleOf(uri);
    return module ? refactoringsAt(module, span) : [];
  }

  /** Works out what applying each preferred fix in this file's crate gives. It changes no text itself. */
  fixAll(uri: string): FixAll {
    const module = this.moduleOf(uri);
    return module ? fixAll(module.crate) : { titles: [], edits: [] };
  }

  private file(uri: string): SourceFile {
    let file = this.files.get(uri);
    if (!file) this.files.set(uri, (file = new SourceFile(uri)));
    return file;
  }

  private moduleFiles(): SourceFile[] {
    return this.rootCrates().flatMap((crate) => fileModulesOf(crate).flatMap(possibleFilesOf));
  }

  /** The crates of the files that are no module of another crate. */
  private rootCrates(): Crate[] {
    const existing = [...this.crates].filter(([uri]) => this.text(uri) !== undefined);
    const modulesOf = (crate: Crate): string[] =>
      filesOf(crate)
        .slice(1)
        .map((file) => file.uri);
    // A file that looks declared may only be declared by a file that is itself a module, and so looks elsewhere.
    const mayBeModule = new Set(existing.flatMap(([, crate]) => modulesOf(crate)));
    const modules = new Set<string>();
    return existing
      .sort(([left], [right]) => Number(mayBeModule.has(left)) - Number(mayBeModule.has(right)))
      .flatMap(([uri, crate]) => {
        if (modules.has(uri)) return [];
        for (const module of modulesOf(crate)) modules.add(module);
        return crate;
      });
  }

  private moduleOf(uri: string): Module | undefined {
    return this.rootCrates()
      .flatMap(fileModulesOf)
      .find((module) => fileOf(module)?.uri === uri);
  }
}
