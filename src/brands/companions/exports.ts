import ts from "typescript";
import { perModel, type Model } from "../../compiler/model.js";
import { programSearch } from "../../compiler/program-index.js";
import { contains, isCast } from "../../compiler/syntax/nodes.js";
import {
  constraintOf,
  hasFlag,
  isOptional,
  propertiesOf,
  propertyTypeOf,
  resolveAlias,
  valueMembersOf,
} from "../../compiler/types.js";
import { LIBRARIES, libraryOf } from "../../libraries/index.js";
import type { Library } from "../../libraries/library.js";
import { runtimeMemberOf } from "../../libraries/runtime.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";
import { brandOf, brandsOf, missingMarks, type Brand } from "../brand.js";
import { isOpenMark } from "../definitions/definition.js";
import { definitionsOf } from "../definitions/definitions.js";
import { nameOf } from "../definitions/names.js";
import { makersOf } from "../makers/makers.js";
import { isPrivateOrProtected } from "../recognition/keys.js";
import { isFact } from "../recognition/marks.js";
import { byVerb, subjectsOfBrand, subjectsOfExport } from "./export-names.js";
import { companionScopesOf } from "./tags.js";

/** A function that a companion offers: an export, a member of one, or a library's function that takes the export. */
export interface Offer {
  readonly file: ts.SourceFile;
  readonly symbol: ts.Symbol;
  readonly exportName: string;
  /** What to call the export: its name, unless that is `default`. */
  readonly name: string;
  readonly member?: string;
  readonly isType?: boolean;
  /** Whether it belongs to a companion that this package's runtime has built. */
  readonly isRuntime?: boolean;
  readonly through?: { readonly name: string; readonly module: string };
  /** What its first parameter takes. Absent where it takes anything. */
  readonly input?: ts.Type;
  /** What it gives. Absent where that depends on what it is given. */
  readonly output?: ts.Type;
}

interface Callable extends Offer {
  readonly signature: ts.Signature;
  readonly isSchema: boolean;
}

export function offerText({ name, member, through }: Offer): string {
  return through ? `${through.name}(${name}, …)` : member ? `${name}.${member}` : name;
}

const taggedFilesIn = programSearch((file) => (companionScopesOf(file).length > 0 ? [file] : []));
const taggedFilesOf = perModel(({ program }) => taggedFilesIn(program));

export const companionFilesOf = perModel((model, brand: Brand): ts.SourceFile[] => {
  const name = nameOf(model, brand);
  const tagged = taggedFilesOf(model).filter((file) =>
    companionScopesOf(file).some(({ names }) => names.includes(name)),
  );
  return [...new Set([...definitionsOf(model, brand).map(({ node }) => node.getSourceFile()), ...tagged])];
});

interface Export extends Offer {
  readonly type: () => ts.Type;
}

/** A module's value exports, under each subject that their names may have. */
const exportsBySubject = perModel((model, file: ts.SourceFile): Map<string, Export[]> => {
  const { checker } = model;
  const module = checker.getSymbolAtLocation(file);
  const index = new Map<string, Export[]>();
  for (const exported of module ? checker.getExportsOfModule(module) : []) {
    const symbol = resolveAlias(model, exported);
    if (!(symbol.flags & ts.SymbolFlags.Value)) continue;
    const declared = (symbol.valueDeclaration as ts.FunctionDeclaration | undefined)?.name;
    const name = exported.name === "default" ? (declared?.text ?? "") : exported.name;
    const entry = { file, symbol, exportName: exported.name, name, type: () => checker.getTypeOfSymbol(symbol) };
    for (const subject of name ? subjectsOfExport(name) : []) {
      index.set(subject, [...(index.get(subject) ?? []), entry]);
    }
  }
  return index;
});

/** The exports that are makers, or hold one, and those beside them that are named for the brand and use them. */
function exportedMakersOf(model: Model, brand: Brand): Export[] {
  const makers = makersOf(model, brand).filter(({ isOperation }) => !isOperation);
  const [subject = ""] = subjectsOfBrand(nameOf(model, brand), []);
  const holds = ({ symbol }: Export, node: ts.Node): boolean =>
    ts.findAncestor(node, (one) => symbol.declarations?.includes(one as ts.Declaration) ?? false) !== undefined;
  const mints = ({ symbol }: Export): boolean =>
    symbol.declarations?.some((node) => contains(node, (inner) => isCast(inner) || ts.isTypePredicateNode(inner))) ??
    false;
  return [...new Set(makers.map(({ node }) => node.getSourceFile()))].flatMap((file) => {
    const index = exportsBySubject(model, file);
    const isMaker = (entry: Export): boolean => makers.some(({ node }) => holds(entry, node));
    const named = (index.get(subject) ?? []).filter((entry) => isMaker(entry) || !mints(entry));
    return [...named.sort(byVerb), ...[...index.values()].flat().filter(isMaker)];
  });
}

/** The companions' exports that are named for the brand, the likeliest first. */
const namedExportsFor = perModel((model, brand: Brand): Export[] => {
  const schemas = definitionsOf(model, brand).flatMap(({ isSchema, name }) => (isSchema ? name : []));
  const indexes = companionFilesOf(model, brand).map((file) => exportsBySubject(model, file));
  const found = subjectsOfBrand(nameOf(model, brand).replace(/<.*/, ""), schemas).flatMap((subject) =>
    indexes.flatMap((index) => index.get(subject) ?? []).sort(byVerb),
  );
  return [...new Set(found)];
});

const exportsFor = perModel((model, brand: Brand): Export[] => [
  ...new Set([...namedExportsFor(model, brand), ...exportedMakersOf(model, brand)]),
]);

const SCHEMA_MEMBERS = ["parse", "assert", "make", "is", "guard", "unwrap", "compare"];

/** Whether a type argument picks the label of the result, as in `toId<Table>(text): Id<Table>`. */
function hasOpenLabel(model: Model, signature: ts.Signature): boolean {
  return brandOf(model, signature.getReturnType())?.marks.some(isOpenMark) ?? false;
}

function callablesOf(model: Model, entry: Export): Callable[] {
  const { checker } = model;
  const type = entry.type();
  const isSchema = schemaOutputOf(model, type) !== undefined;
  const own = isSchema
    ? []
    : [...propertiesOf(model, type).values()].flatMap((member) =>
        isPrivateOrProtected(member.valueDeclaration) ? [] : member.name,
      );
  const offer = (callee: ts.Type | undefined, member?: string): Callable[] =>
    (callee?.getCallSignatures() ?? []).flatMap((signature) => {
      const [first] = signature.getParameters();
      const input = first && constraintOf(model, checker.getTypeOfSymbol(first));
      const takesAnything = input && hasFlag(input, ts.TypeFlags.Any | ts.TypeFlags.Unknown);
      const isRuntime = runtimeMemberOf(signature) !== undefined;
      const output =
        signature.getTypeParameters()?.length && !hasOpenLabel(model, signature)
          ? undefined
          : signature.getReturnType();
      return first
        ? { ...entry, member, signature, isSchema, isRuntime, input: takesAnything ? undefined : input, output }
        : [];
    });
  const members = [...new Set([...SCHEMA_MEMBERS, ...own])].filter((name) => isSchema || own.includes(name));
  return [...offer(type), ...members.flatMap((member) => offer(propertyTypeOf(model, type, member), member))];
}

const callablesFor = perModel((model, brand: Brand): Callable[] =>
  exportsFor(model, brand).flatMap((entry) => callablesOf(model, entry)),
);

function isBranded(model: Model, type: ts.Type | undefined, brand: Brand): boolean {
  const members = type && !hasFlag(type, ts.TypeFlags.Any) ? valueMembersOf(constraintOf(model, type)) : [];
  return members.length > 0 && members.every((member) => missingMarks(model, member, brand).length === 0);
}

function needsOneArgument({ signature }: Callable): boolean {
  return signature
    .getParameters()
    .slice(1)
    .every((parameter) => {
      const node = parameter.valueDeclaration as ts.ParameterDeclaration | undefined;
      return isOptional(parameter) || Boolean(node?.questionToken ?? node?.initializer ?? node?.dotDotDotToken);
    });
}

const CONSTRUCTOR_MEMBER = /^(parse|assert|make|of|from|create|new|check|validate)/;

/** The brand's schemas that have no methods, each with the library function that runs it. */
function libraryParsersOf(model: Model, brand: Brand): Offer[] {
  return exportsFor(model, brand).flatMap((entry) => {
    const declares = (key: string): Library | undefined => libraryOf(entry.type().getProperty(key)?.declarations?.[0]);
    const { parser, packages } = LIBRARIES.find((one) => one.parser && declares(one.parser.key) === one) ?? {};
    const makesBrand = parser && isBranded(model, schemaOutputOf(model, entry.type()), brand);
    return makesBrand ? { ...entry, through: { name: parser.name, module: packages![0]! } } : [];
  });
}

/** The functions that turn a raw value into the brand, or throw. The best come first. */
export const constructorsOf = perModel((model, brand: Brand): Offer[] => {
  const { checker } = model;
  const makes = (callable: Callable): boolean => {
    const result = callable.signature.getReturnType();
    const isOfFamily = hasOpenLabel(model, callable.signature) && result.aliasSymbol === brand.type.aliasSymbol;
    if (checker.getNonNullableType(result) !== result || !(isOfFamily || isBranded(model, result, brand))) return false;
    if (callable.member !== undefined && !CONSTRUCTOR_MEMBER.test(callable.member)) return false;
    return needsOneArgument(callable) && !isBranded(model, callable.input, brand);
  };
  // Calling a runtime companion directly needs a provable value, so its named methods rank first.
  const isNarrow = (input: ts.Type | undefined): boolean =>
    input !== undefined && valueMembersOf(input).some((member) => member.isLiteral());
  const rank = ({ isSchema, member, input }: Callable): number =>
    Number(isSchema && member === undefined && (brand.marks.some(isFact) || isNarrow(input)));
  const found = callablesFor(model, brand).filter(makes);
  const isNamed = ({ symbol }: Offer): boolean => namedExportsFor(model, brand).some((one) => one.symbol === symbol);
  return [...found.sort((a, b) => rank(a) - rank(b)), ...libraryParsersOf(model, brand)].sort(
    (a, b) => Number(isNamed(b)) - Number(isNamed(a)),
  );
});

export const guardsOf = perModel((model, brand: Brand): Offer[] =>
  callablesFor(model, brand).filter((callable) => {
    const predicate = model.checker.getTypePredicateOfSignature(callable.signature);
    return (
      predicate?.kind === ts.TypePredicateKind.Identifier &&
      needsOneArgument(callable) &&
      isBranded(model, predicate.type, brand)
    );
  }),
);

/** The companion's way to the base value, or to an order. */
export function accessorOf(model: Model, brand: Brand, purpose: "unwrap" | "compare"): Offer | undefined {
  const wanted = purpose === "compare" ? /compare/i : /unwrap|^value|to(String|Number|Raw)|reveal/i;
  return callablesFor(model, brand).find(
    (callable) =>
      wanted.test(callable.member ?? callable.name) &&
      callable.input !== undefined &&
      brandsOf(model, callable.input).length > 0 &&
      model.checker.isTypeAssignableTo(brand.type, callable.input) &&
      needsOneArgument(callable) === (purpose === "unwrap"),
  );
}
