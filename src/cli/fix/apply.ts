import ts from "typescript";
import { addToGroup, groupBy } from "../../compiler/groups.js";
import { applyEdits, type Edit } from "../../fixes/edits.js";
import {
  addedToList,
  afterImports,
  afterStatement,
  asValue,
  importText,
  namedImportsOf,
  withoutClause,
  withoutSpecifier,
} from "../../fixes/import-edits.js";
import { bindingsOf, toValueImport, type Binding } from "../../fixes/imports.js";
import { occurrences } from "../../fixes/names.js";
import { importsOf, specifierOf } from "../../fixes/specifiers.js";
import { styleOf } from "../../fixes/style.js";
import type { Workspace } from "../project/workspace.js";
import type { Place, Repair } from "./repairs.js";
import type { Need } from "./routes.js";

export type Repaired = Place & { outcome: Repair };

export function repairedAmong(places: Place[]): Repaired[] {
  return places.filter((place): place is Repaired => typeof place.outcome !== "string");
}

/** The files that a repair changes. */
export function filesOf({ cast, outcome: { maker, reExport } }: Repaired): string[] {
  return [cast.getSourceFile(), maker?.file, reExport?.file].flatMap((file) => file?.fileName ?? []);
}

/** All that one import must come to give, made in one go, as separate edits would undo each other. */
function importEdits(file: ts.SourceFile, needs: Need[]): Edit[] {
  const { at, specifier } = needs[0]!;
  const wanted = [...new Set(needs.map(({ binding }) => binding))];
  const added = wanted.filter((each) => typeof each === "string").sort();
  const present = wanted.filter((each) => typeof each !== "string");
  const named = present.filter((each): each is Binding & ts.ImportSpecifier => ts.isImportSpecifier(each));
  const edits = [...asValue(...named), ...present.filter((each) => !ts.isImportSpecifier(each)).flatMap(toValueImport)];
  if (added.length === 0) return edits;
  const list = at && namedImportsOf(at);
  if (list && (!list.parent.isTypeOnly || named.length > 0)) return [...edits, addedToList(list, added)];
  const style = styleOf(file);
  const statement = importText(added, specifier, style);
  return [...edits, at ? afterStatement(at, statement, style) : afterImports(file, statement, style)];
}

function removalOf(binding: Binding, options: ts.CompilerOptions): Edit | undefined {
  if (ts.isImportSpecifier(binding)) return withoutSpecifier(binding, options);
  const clause = ts.isImportClause(binding) ? binding : binding.parent;
  return clause.name && clause.namedBindings ? undefined : withoutClause(clause, options);
}

/** Removes the imports that only the casts used, and those that a new one replaces. */
function withoutSpareImports(fileName: string, text: string, places: Repaired[], options: ts.CompilerOptions): string {
  const needs = places.flatMap(({ outcome }) => outcome.needs);
  const namesInCasts = new Set(places.flatMap(({ cast }) => cast.getText().match(/[\p{ID_Continue}$]+/gu) ?? []));
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  const usesOf = (name: string): number =>
    occurrences(file, name).filter((node) => !ts.findAncestor(node, ts.isImportDeclaration)).length;
  const bindings = importsOf(file).flatMap(bindingsOf);
  const replaced = needs.flatMap(({ replaces, specifier }) => {
    const twins = bindings.filter(({ name }) => name.text === replaces);
    const isOld = (each: Binding): boolean =>
      ts.isTypeOnlyImportDeclaration(each) || specifierOf(ts.findAncestor(each, ts.isImportDeclaration)!) !== specifier;
    return twins.length > 1 ? (twins.find(isOld) ?? twins[0]!) : [];
  });
  const unused = bindings.filter(({ name }) => namesInCasts.has(name.text) && usesOf(name.text) === 0);
  // One at a time, as two removals from one list may overlap.
  const removal = [...replaced, ...unused].map((binding) => removalOf(binding, options)).find(Boolean);
  return removal ? withoutSpareImports(fileName, applyEdits(text, [removal]), places, options) : text;
}

/** Makes the repairs in the workspace's memory, in place of any made before. */
export function applyRepairs(workspace: Workspace, places: Repaired[]): void {
  workspace.discardChanges();
  const edits = new Map<string, Edit[]>();
  const add = ({ fileName }: ts.SourceFile, more: Edit[]): void =>
    more.forEach((edit) => addToGroup(edits, fileName, edit));
  for (const [file, own] of groupBy(places, ({ cast }) => cast.getSourceFile())) {
    const needs = own.flatMap(({ outcome }) => outcome.needs);
    for (const group of groupBy(needs, ({ at, specifier }) => at ?? specifier).values())
      add(file, importEdits(file, group));
    add(
      file,
      own.flatMap(({ outcome }) => outcome.edits),
    );
  }
  const reExports = places.flatMap(({ outcome }) => outcome.reExport ?? []);
  for (const [first] of groupBy(reExports, ({ file, edit }) => file.fileName + edit.text).values())
    add(first!.file, [first!.edit]);
  for (const maker of new Set(places.flatMap(({ outcome }) => outcome.maker ?? []))) {
    if (maker.file.text === "") workspace.create(maker.project, maker.file.fileName, "");
    add(maker.file, maker.edits);
  }
  for (const [fileName, all] of edits) {
    const text = applyEdits(workspace.text(fileName), all);
    const own = places.filter(({ cast }) => cast.getSourceFile().fileName === fileName);
    const options = workspace.ownerOf(fileName)?.config.options ?? {};
    workspace.change(fileName, withoutSpareImports(fileName, text, own, options));
  }
}
