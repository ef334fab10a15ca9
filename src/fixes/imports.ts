import ts from "typescript";
import type { Offer } from "../brands/companions/exports.js";
import type { Analysis } from "../compiler/model.js";
import { isJavaScript } from "../compiler/syntax/nodes.js";
import type { Edit } from "./edits.js";
import {
  addedToList,
  afterImports,
  afterStatement,
  asValue,
  importedName,
  importText,
  namedImportsOf,
  withoutTypeKeyword,
} from "./import-edits.js";
import { importsOf, newSpecifierFor, provides, specifierOf } from "./specifiers.js";
import { styleOf } from "./style.js";

/** How to write a name at some place, and the edits that bring it into scope. */
export interface Reference {
  text: string;
  edits: Edit[];
}

/** An export to reach, by any import that gives it or else by a new one. */
export interface Wanted {
  exportName: string;
  name: string;
  isType?: boolean;
  isGivenBy(node: ts.ImportDeclaration): boolean;
  newSpecifier(): string | undefined;
}

export type Binding = (ts.ImportClause | ts.NamespaceImport | ts.ImportSpecifier) & { name: ts.Identifier };

export function bindingsOf({ importClause: clause }: ts.ImportDeclaration): Binding[] {
  const named = clause?.namedBindings;
  const rest = !named ? [] : ts.isNamespaceImport(named) ? [named] : named.elements;
  return [...(clause?.name ? [clause as Binding] : []), ...rest];
}

export function exportNameOf(binding: Binding): string | undefined {
  if (ts.isNamespaceImport(binding)) return undefined;
  return ts.isImportSpecifier(binding) ? importedName(binding) : "default";
}

export function toValueImport(binding: Binding): Edit[] {
  if (ts.isImportSpecifier(binding)) return asValue(binding);
  return withoutTypeKeyword(ts.isNamespaceImport(binding) ? binding.parent : binding);
}

/** What the file itself declares under a name, as seen from a node. */
export function declarationsAt({ model, file }: Analysis, node: ts.Node, name: string): ts.Declaration[] {
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;
  const declarations = model.checker.resolveName(name, node, meaning, false)?.declarations ?? [];
  return declarations.filter((declaration) => declaration.getSourceFile() === file);
}

function freeNameAt(analysis: Analysis, node: ts.Node, name: string): string {
  let free = name;
  for (let count = 2; declarationsAt(analysis, node, free).length > 0; count++) free = `${name}${count}`;
  return free;
}

function existingReference(
  analysis: Analysis,
  node: ts.Node,
  wanted: Wanted,
  givers: ts.ImportDeclaration[],
): Reference | undefined {
  const visible = (exportName: string | undefined): Binding | undefined =>
    givers
      .flatMap(bindingsOf)
      .find(
        (each) => exportNameOf(each) === exportName && declarationsAt(analysis, node, each.name.text).includes(each),
      );
  const named = visible(wanted.exportName);
  const binding = named ?? visible(undefined);
  return (
    binding && {
      text: named ? binding.name.text : `${binding.name.text}.${wanted.exportName}`,
      edits: wanted.isType ? [] : toValueImport(binding),
    }
  );
}

/** An `import` would turn a CommonJS file into a module. */
function takesImports(file: ts.SourceFile): boolean {
  const isOfModule = (node: ts.Statement): boolean => ts.isImportDeclaration(node) || /^export\b/.test(node.getText());
  return !isJavaScript(file) || file.fileName.endsWith(".mjs") || file.statements.some(isOfModule);
}

export function referenceTo(analysis: Analysis, node: ts.Node, wanted: Wanted): Reference | undefined {
  const { file } = analysis;
  const givers = importsOf(file).filter((declaration) => wanted.isGivenBy(declaration));
  const existing = existingReference(analysis, node, wanted, givers);
  if (existing) return existing;

  const text = freeNameAt(analysis, node, wanted.name);
  const binding = text === wanted.exportName ? text : `${wanted.exportName} as ${text}`;
  const list = givers
    .map(namedImportsOf)
    .find(
      (each) => each?.elements.length && wanted.exportName !== "default" && (wanted.isType || !each.parent.isTypeOnly),
    );
  if (list) {
    const keyword = wanted.isType && !list.parent.isTypeOnly ? "type " : "";
    return { text, edits: [addedToList(list, [keyword + binding])] };
  }
  const [giver] = givers;
  const specifier = giver ? specifierOf(giver) : wanted.newSpecifier();
  if (specifier === undefined || !takesImports(file)) return undefined;
  const style = styleOf(file);
  const clause = `${wanted.isType ? "type " : ""}${wanted.exportName === "default" ? text : `{ ${binding} }`}`;
  const statement = importText(clause, specifier, style);
  return { text, edits: [giver ? afterStatement(giver, statement, style) : afterImports(file, statement, style, "")] };
}

/** How a file can name something that a module exports. */
export function referenceToExport(analysis: Analysis, node: ts.Node, offer: Offer): Reference | undefined {
  const { model, file } = analysis;
  if (offer.file === file) return { text: offer.name, edits: [] };
  return referenceTo(analysis, node, {
    ...offer,
    isGivenBy: (declaration) => provides(model, declaration, offer),
    newSpecifier: () => newSpecifierFor(model, file, offer),
  });
}
