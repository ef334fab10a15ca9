import path from "node:path";
import ts from "typescript";
import { nodesOf } from "../../compiler/syntax/nodes.js";
import { declaredNames } from "../../fixes/names.js";
import { CliError } from "../cli-error.js";
import { requireParsable } from "../project/compiler-errors.js";
import type { Project } from "../project/tsconfigs.js";
import type { Workspace } from "../project/workspace.js";
import { shownPath, showProgress } from "../terminal.js";

export type Base = "string" | "number" | "bigint";

/** The `type Name = string` to migrate. */
export interface Alias {
  name: string;
  base: Base;
  node: ts.TypeAliasDeclaration;
  project: Project;
}

const BASES = new Map<ts.SyntaxKind, Base>([
  [ts.SyntaxKind.StringKeyword, "string"],
  [ts.SyntaxKind.NumberKeyword, "number"],
  [ts.SyntaxKind.BigIntKeyword, "bigint"],
]);

interface Declared {
  node: ts.TypeAliasDeclaration;
  project: Project;
}

function baseOf(type: ts.TypeNode): Base | undefined {
  return ts.isParenthesizedTypeNode(type) ? baseOf(type.type) : BASES.get(type.kind);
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
    throw new CliError(`${subject} is in a declaration file, which cannot hold a companion`, "Move it to a .ts file.");
  }
  if (node.parent !== file) {
    throw new CliError(`${subject} is inside a function or a namespace`, "Move it to the top level of its file.");
  }
  if (!ts.isExternalModule(file)) {
    throw new CliError(`${subject} is global, as its file is no module`, "Export it, and import it where it is used.");
  }
  const rival = declaredNames(file, { topLevel: true }).find((other) => other.text === name && other !== node.name);
  if (rival) {
    throw new CliError(`The companion needs the name ${name}, which ${placeOf(rival)} has taken`, "Rename that value.");
  }
}

export function findAlias(workspace: Workspace, name: string, file: string | undefined): Alias {
  const aliases = aliasesIn(workspace, name).filter(
    ({ node }) => file === undefined || path.resolve(node.getSourceFile().fileName) === path.resolve(file),
  );
  const named = aliases.filter(({ node }) => node.name.text === name);
  if (!named[0]) throw unknownName(name, aliases, file);

  const candidates = named.flatMap((alias) => {
    const base = alias.node.typeParameters ? undefined : baseOf(alias.node.type);
    return base ? [{ ...alias, name, base }] : [];
  });
  const [alias] = candidates;
  if (!alias) {
    const { node } = named[0];
    const definition = node.typeParameters ? "generic" : `\`${node.type.getText().slice(0, 60)}\``;
    throw new CliError(
      `${name} at ${placeOf(node)} is ${definition}`,
      "Name an alias of plain string, number or bigint.",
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
