import ts from "typescript";
import { addToGroup } from "../../compiler/groups.js";
import { perModel, type Model } from "../../compiler/model.js";
import { isInstalled, isSamePackage } from "../../compiler/packages.js";
import { programIndex, programSearch } from "../../compiler/program-index.js";
import {
  bySourceOrder,
  hasBody,
  hasModifier,
  isJavaScript,
  lastNameOf,
  nodesOf,
  walk,
  type FunctionWithBody,
} from "../../compiler/syntax/nodes.js";
import { isTestFile } from "../../compiler/test-files.js";
import type { Brand } from "../brand.js";
import { companionScopesOf } from "../companions/tags.js";
import { declarationsMentioning } from "../definitions/declaration-index.js";
import { isOpenMark, type Definition } from "../definitions/definition.js";
import { definitionsOf, vouchesFor } from "../definitions/definitions.js";
import { aliasesOf, namesFor } from "../definitions/names.js";
import { sameLabel, type Mark } from "../recognition/marks.js";
import { declaredConstructorsOf } from "./declared-constructors.js";
import { holderOf, makersAt, type Maker } from "./maker.js";

/** The types that a function writes where a maker would name its brand: as its result, or in a cast or a call. */
function writtenTypesIn(file: ts.SourceFile): [ts.Node, ts.Node | undefined][] {
  const around = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node, hasBody);
  return [
    ...nodesOf(file, ts.isFunctionLike).flatMap((node) =>
      [node.type ?? [], node.typeParameters ?? []].flat().map((type): [ts.Node, ts.Node] => [type, node]),
    ),
    ...nodesOf(file, ts.isAssertionExpression).map((cast): [ts.Node, ts.Node | undefined] => [cast.type, around(cast)]),
    ...nodesOf(file, ts.isCallExpression).flatMap(({ typeArguments = [] }) =>
      typeArguments.map((type): [ts.Node, ts.Node | undefined] => [type, around(type)]),
    ),
  ];
}

const functionsNaming = programIndex((file) => {
  const index = new Map<string | undefined, FunctionWithBody[]>();
  if (file.isDeclarationFile || isInstalled(file)) return index;
  for (const [type, owner] of writtenTypesIn(file)) {
    if (!owner || !hasBody(owner)) continue;
    walk(type, (node) => {
      if (ts.isIdentifier(node)) addToGroup(index, node.text, owner);
      return !ts.isTypeLiteralNode(node) || node.members.length <= 3;
    });
  }
  // The types of JavaScript stand in comments.
  const documented = isJavaScript(file) ? nodesOf(file, ts.isFunctionLike).filter(hasBody) : [];
  for (const owner of documented) {
    const comment = /\/\*\*[^]*?\*\//.exec(holderOf(owner).parent.getFullText().slice(0, 1000))?.[0] ?? "";
    for (const word of new Set(comment.match(/\p{Lu}[\p{L}\p{N}]*/gu))) addToGroup(index, word, owner);
  }
  return index;
});

function makes(maker: Maker, mark: Mark): boolean {
  return maker.brand.marks.some((own) => sameLabel(own, mark));
}

/** A brand's own names, and those of the aliases for it or for a union that has it. */
function spellingsOf(model: Model, brand: Brand): Set<string> {
  const names = brand.marks.flatMap((mark) => namesFor(model, brand, mark));
  const aliases = names.flatMap((name) => declarationsMentioning(model, name)).filter(ts.isTypeAliasDeclaration);
  return new Set([...names, ...aliases.flatMap(({ name }) => lastNameOf(name) ?? [])]);
}

/** Whether a maker gives a brand and no more specific one. A generic brand's maker gives all its instances. */
function isFor(model: Model, maker: Maker, brand: Brand): boolean {
  const [own, wanted] = [maker.brand, brand].map((one) => definitionsOf(model, one)[0]);
  const hasLabel = (mark: Mark): boolean =>
    maker.brand.marks.some((other) => sameLabel(other, mark) || (isOpenMark(other) && other.key === mark.key));
  return own !== undefined && own === wanted && brand.marks.every(hasLabel);
}

/**
 * The modules in other packages that export the brand under an alias of their own. A package does that to adopt a brand
 * from a generated or types-only package.
 */
export const adoptersOf = perModel((model, brand: Brand): ts.SourceFile[] => {
  const home = definitionsOf(model, brand)[0]?.node.getSourceFile();
  const aliases = home && !isInstalled(home) ? aliasesOf(model, brand) : [];
  return aliases
    .filter((alias) => hasModifier(alias, ts.SyntaxKind.ExportKeyword))
    .map((alias) => alias.getSourceFile())
    .filter((file) => !isInstalled(file) && !isTestFile(model, file) && !isSamePackage(file, home!));
});

const candidatesOf = perModel((model, brand: Brand): FunctionWithBody[] =>
  [...new Set([...spellingsOf(model, brand)].flatMap((name) => functionsNaming(model, name)))].sort(bySourceOrder),
);

/** A brand's makers in some files, in the order of those files. */
function makersIn(model: Model, brand: Brand, isWanted: (file: ts.SourceFile) => boolean): Maker[] {
  return candidatesOf(model, brand)
    .filter((node) => isWanted(node.getSourceFile()))
    .flatMap((node) => makersAt(model, node).find((maker) => isFor(model, maker, brand)) ?? []);
}

/** Every maker of a brand in the package that declares it, or else in one that adopts it. */
const makersInPackageOf = perModel((model, brand: Brand): Maker[] => {
  const home = definitionsOf(model, brand)[0]?.node.getSourceFile();
  if (!home || isInstalled(home)) return [];
  const makersNear = (modules: ts.SourceFile[]): Maker[] =>
    makersIn(
      model,
      brand,
      (file) => file === home || (modules.some((one) => isSamePackage(file, one)) && !isTestFile(model, file)),
    );
  const own = makersNear([home]);
  return own.length > 0 ? own : makersNear(adoptersOf(model, brand));
});

const taggedNamesIn = programSearch((file) =>
  isInstalled(file) ? [] : companionScopesOf(file).flatMap((one) => one.names),
);
const taggedNamesOf = perModel(({ program }) => new Set(taggedNamesIn(program)));

function hasNamedCompanion(model: Model, brand: Brand): boolean {
  const [definition] = definitionsOf(model, brand);
  return (definition?.introduced ?? [])
    .flatMap((mark) => namesFor(model, brand, mark))
    .some((name) => taggedNamesOf(model).has(name) || Object.hasOwn(model.settings.companions, name));
}

/** The declarations that make a brand itself, and not only a parent of it. */
function ownDefinitionsOf(model: Model, brand: Brand): Definition[] {
  const all = definitionsOf(model, brand);
  return all.filter(({ marks }) => marks.length === all[0]!.marks.length);
}

/** The makers in a brand's declaring module or, where that has none and nothing names a companion, in its package. */
export const makersOf = perModel((model, brand: Brand): Maker[] => {
  const definitions = ownDefinitionsOf(model, brand);
  const homes = new Set(definitions.map(({ node }) => node.getSourceFile()));
  const [home] = homes;
  if (!home || isInstalled(home)) return [];
  const isAtHome = (file: ts.SourceFile): boolean =>
    file === home || (homes.has(file) && isSamePackage(file, home) && !isTestFile(model, file));
  const atHome = makersIn(model, brand, isAtHome);
  const isMadeAtHome =
    atHome.some(({ isOperation }) => !isOperation) ||
    definitions.some(({ isSchema }) => isSchema) ||
    declaredConstructorsOf(model, brand).length > 0;
  if (isMadeAtHome || hasNamedCompanion(model, brand)) return atHome;
  const all = makersInPackageOf(model, brand);
  return all.some(({ checks }) => checks) ? all.filter(({ checks }) => checks) : all;
});

/** All the makers that tell whether a brand is checked: those with the right to it, by any means. */
export function checkingMakersOf(model: Model, brand: Brand): Maker[] {
  const makers = hasNamedCompanion(model, brand) ? makersInPackageOf(model, brand) : makersOf(model, brand);
  return makers.filter(({ checks }) => checks);
}

/** The makers around a node that have the right to a mark. The maker of a subtype has none to its parent's. */
export function makersAround(model: Model, node: ts.Node, mark: Mark): Maker[] {
  const found: Maker[] = [];
  for (let owner = ts.findAncestor(node, hasBody); owner; owner = ts.findAncestor(owner.parent, hasBody)) {
    for (const maker of makersAt(model, owner).filter((one) => makes(one, mark))) {
      const isOwnMark = ownDefinitionsOf(model, maker.brand).some((one) => vouchesFor(one, mark));
      if (isOwnMark && makersOf(model, maker.brand).some((one) => one.node === maker.node)) found.push(maker);
    }
  }
  return found;
}
