import ts from "typescript";
import { brandsOf, type Brand } from "../../brands/brand.js";
import { isGranted, labelOf } from "../../brands/companions/ownership.js";
import { declarationsMentioning, isDeclaration } from "../../brands/definitions/declaration-index.js";
import { definitionAt, type Definition } from "../../brands/definitions/definition.js";
import { candidatesOf } from "../../compiler/calls/calls.js";
import type { Model } from "../../compiler/model.js";
import { isInstalled, packageOf } from "../../compiler/packages.js";
import type { Forgery } from "./forgery.js";

function schemasLabelled(model: Model, label: string): Definition[] {
  return declarationsMentioning(model, label)
    .flatMap((node) => definitionAt(model, node) ?? [])
    .filter(({ isSchema, introduced }) => isSchema && introduced.some((mark) => mark.label === label));
}

function isMarkedBy({ markers }: Brand, library: ts.SourceFile): boolean {
  return markers
    .flatMap(({ property }) => property.declarations ?? [])
    .some((node) => packageOf(node.getSourceFile())?.folder === packageOf(library)?.folder);
}

/** Reports an inline schema that has the label of a schema defined in another file. */
export function secondSchema(model: Model, call: ts.CallExpression): Forgery[] {
  const label = labelOf(call);
  if (label === undefined) return [];
  // A named schema is a duplicate definition, which `valid-brand-definition` reports.
  const holder = ts.findAncestor(call, isDeclaration);
  if (holder && definitionAt(model, holder)) return [];

  const library = candidatesOf(model, call)[0]?.declaration?.getSourceFile();
  const owners = schemasLabelled(model, label);
  if (!library || owners.some(({ node }) => node.getSourceFile() === call.getSourceFile())) return [];
  const brand = owners
    .filter(({ node }) => !isInstalled(node.getSourceFile()))
    .flatMap(({ type }) => brandsOf(model, type))
    .find((one) => isMarkedBy(one, library));
  if (!brand || isGranted(model, call, brand, brand.marks[0]!)) return [];
  const gain = { brand, marks: brand.marks, source: brand.type, path: [] };
  return [{ kind: "secondSchema", node: call, names: [], gain }];
}
