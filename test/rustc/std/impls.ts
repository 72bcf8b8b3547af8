import type { Parser } from "../../../server/src/syntax/parser";
import type { Declaration, Library } from "./library";
import { angled, genericsOf } from "./printer";

const DERIVED_TRAITS: Readonly<Record<string, string>> = {
  Debug: "crate::fmt::Debug",
  Hash: "crate::hash::Hash",
};

/** Reads one header, as if it stood beside another declaration. */
export function parseHeader(parser: Parser, text: string, beside: Pick<Declaration, "file" | "scope">): Declaration {
  const { items, problems } = parser.parse(text);
  if (problems.length > 0 || items.length !== 1) throw new SyntaxError(`cannot parse \`${text}\``);
  return { header: items[0].header, text, hasBody: false, members: [], file: beside.file, scope: beside.scope };
}

/** The impls that are written out, and those that `#[derive]` stands for. */
export function allImpls(library: Library, parser: Parser): Declaration[] {
  return library.declarations.flatMap((declaration) =>
    declaration.header.kind === "impl" ? [declaration] : derivedImpls(declaration, parser),
  );
}

function derivedImpls(declaration: Declaration, parser: Parser): Declaration[] {
  const { header, text } = declaration;
  if (header.kind !== "struct" && header.kind !== "enum") return [];
  const { parameters, predicates } = genericsOf(declaration);
  const written = parameters.map((entry) => {
    const end = entry.kind === "type" ? (entry.bounds.at(-1) ?? entry.name).end : entry.end;
    return text.slice(entry.start, end);
  });
  const self = header.name.text + angled(parameters.map(({ name }) => name.text));
  return header.attributes
    .filter(({ path }) => path[0]?.text === "derive")
    .flatMap((attribute) => attribute.arguments ?? [])
    .map(({ path: [name] }) => {
      const trait = DERIVED_TRAITS[name.text] ?? name.text;
      const clauses = [
        ...predicates.map(({ start, end }) => text.slice(start, end)),
        ...parameters.filter(({ kind }) => kind === "type").map((entry) => `${entry.name.text}: ${trait}`),
      ];
      const where = clauses.length > 0 ? ` where ${clauses.join(", ")}` : "";
      return parseHeader(parser, `impl${angled(written)} ${trait} for ${self}${where} {}`, declaration);
    });
}
