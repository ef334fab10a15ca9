import path from "node:path";
import ts from "typescript";
import { nodesOf } from "../../compiler/syntax/nodes.js";
import { declaredNames } from "../../fixes/names.js";
import { CliError } from "../cli-error.js";
import { requireParsable } from "../project/compiler-errors.js";
import { checksNulls, type Project } from "../project/tsconfigs.js";
import type { Workspace } from "../project/workspace.js";
import { shownPath, showProgress } from "../terminal.js";

export type Primitive = "string" | "number" | "bigint";
/** As it is written in a type. */
export type Base = Primitive | `readonly ${Primitive}[]`;

/** The `type Name = string` to migrate. */
export interface Alias {
  name: string;
  base: Base;
  node: ts.TypeAliasDeclaration;
  project: Project;
}

const BASES = new Map<ts.SyntaxKind, Primitive>([
  [ts.SyntaxKind.StringKeyword, "string"],
  [ts.SyntaxKind.NumberKeyword, "number"],
  [ts.SyntaxKind.BigIntKeyword, "bigint"],
]);

interface Declared {
  node: ts.TypeAliasDeclaration;
  project: Project;
}

function baseOf(type: ts.TypeNode): Base | undefined {
  const isReadonly = ts.isTypeOperatorNode(type) && type.operator === ts.SyntaxKind.ReadonlyKeyword;
  if (isReadonly || ts.isParenthesizedTypeNode(type)) return baseOf(type.type);
  const isNamedArray = ts.isTypeReferenceNode(type) && /^(Readonly)?Array$/.test(type.typeName.getText());
  const item = ts.isArrayTypeNode(type) ? type.elementType : isNamedArray ? type.typeArguments?.[0] : undefined;
  const primitive = BASES.get((item ?? type).kind);
  return primitive && item ? `readonly ${primitive}[]` : primitive;
}

/** The base itself, or its items. */
export function primitiveOf(base: Base): Primitive {
  return base.replaceAll(/^readonly |\[]$/g, "") as Primitive;
}

/** What follows the alias's name in a type. Its parameters are unused, and `never` meets any constraint. */
export function anyTypeArguments({ node }: Alias): string {
  return node.typeParameters ? `<${node.typeParameters.map(() => "never").join(", ")}>` : "";
}

export function requireConvertibleArray({ name, base }: Alias, projects: Project[], isOpaque: boolean): void {
  if (base === primitiveOf(base)) return;
  if (isOpaque) throw new CliError(`${name} is an array, which migrate cannot make opaque`, "Leave out --opaque.");
  if (!projects.every(({ config }) => checksNulls(config.options))) {
    throw new CliError(
      `${name} is an array, and its constructor would throw on a null item that the types hide`,
      "Turn on strictNullChecks first.",
    );
  }
}

function placeOf(node: ts.Node): string {
  const file = node.getSourceFile();
  return `${shownPath(file.fileName)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

function aliasesIn(workspace: Workspace, name: string): Declared[] {
  return workspace.projects.flatMap((project) => {
    showProgress(`Reading ${shownPath(project.configFile)}`);
    const { program, files } = workspace.compile(project);
    for (const file of files) if (file.text.includes(name)) requireParsable(program, file);
    return files.flatMap((file) => nodesOf(file, ts.isTypeAliasDeclaration)).map((node) => ({ node, project }));
  });
}

function unknownName(name: string, aliases: Declared[], file: string | undefined): CliError {
  const names = [...new Set(aliases.filter(({ node }) => baseOf(node.type)).map(({ node }) => node.name.text))];
  const similar = names.find((other) => other.toLowerCase() === name.toLowerCase());
  const choices = names.length > 8 ? `${names.slice(0, 8).join(", ")} and ${names.length - 8} more` : names.join(", ");
  const remedy = choices
    ? `These can be migrated: ${choices}.`
    : `Write \`type ${name} = string\` and annotate with it first.`;
  return new CliError(
    `${file ?? "The project"} declares no type alias named ${name}`,
    similar ? `Did you mean ${similar}?` : remedy,
  );
}

function requireRoomForCompanion(node: ts.TypeAliasDeclaration): void {
  const file = node.getSourceFile();
  const name = node.name.text;
  const subject = `${name} at ${placeOf(node)}`;
  if (file.isDeclarationFile) {
    throw new CliError(
      `${subject} is in a declaration file, which cannot hold a constructor`,
      "Move it to a .ts file.",
    );
  }
  if (node.parent !== file) {
    throw new CliError(`${subject} is inside a function or a namespace`, "Move it to the top level of its file.");
  }
  if (!ts.isExternalModule(file)) {
    throw new CliError(`${subject} is global, as its file is no module`, "Export it, and import it where it is used.");
  }
  const rival = declaredNames(file, { topLevel: true }).find((other) => other.text === name && other !== node.name);
  if (rival) {
    throw new CliError(
      `The constructor needs the name ${name}, which ${placeOf(rival)} has taken`,
      "Rename that value.",
    );
  }
}

export function findAlias(workspace: Workspace, name: string, file: string | undefined): Alias {
  const aliases = aliasesIn(workspace, name).filter(
    ({ node }) => file === undefined || path.resolve(node.getSourceFile().fileName) === path.resolve(file),
  );
  const named = aliases.filter(({ node }) => node.name.text === name);
  if (!named[0]) throw unknownName(name, aliases, file);

  const candidates = named.flatMap((alias) => {
    const base = baseOf(alias.node.type);
    return base ? [{ ...alias, name, base }] : [];
  });
  const [alias] = candidates;
  if (!alias) {
    const { node } = named[0];
    throw new CliError(
      `${name} at ${placeOf(node)} is \`${node.type.getText().slice(0, 60)}\``,
      "Name an alias of plain string, number or bigint, or of an array of one of them.",
    );
  }
  if (candidates.length > 1) {
    throw new CliError(
      `${name} is ambiguous: it is declared at ${candidates.map(({ node }) => placeOf(node)).join(" and ")}`,
      file === undefined ? "Choose one with --file <path>." : "Rename one of them.",
    );
  }
  requireRoomForCompanion(alias.node);
  return alias;
}
