import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { perModel, type Model } from "../../compiler/model.js";
import { isFunctionLiteral } from "../../compiler/syntax/nodes.js";
import {
  builtInNameOf,
  hasFlag,
  hasObjectFlag,
  isBuiltIn,
  isClass,
  propertiesOf,
  uninstantiated,
} from "../../compiler/types.js";
import { plainSignatures } from "../../libraries/runtime.js";
import { brandOf } from "../brand.js";
import { hasInternalKey, isPrivateOrProtected, keyNameOf } from "../recognition/keys.js";
import { outputOf } from "./outputs.js";

/** A data position within a type. Methods, parameters and the insides of classes with behaviour are not places. */
export type Place = { type: ts.Type } & (
  | { kind: "property"; property: ts.Symbol }
  | { kind: "element"; index?: number }
  | { kind: "key" | "value" | "awaited" | "result" | "output" }
);

type Role = "element" | "key" | "value" | "awaited";

/** What the type arguments of a built-in container stand for. */
function containerRolesOf(name: string): Role[] | undefined {
  if (/^(Readonly|Weak)?Map$/.test(name)) return ["key", "value"];
  if (/^Promise(Like)?$/.test(name)) return ["awaited"];
  if (/(Array|ArrayLike|Set|Iterable|Iterator|IteratorObject|Generator|WeakRef)$/.test(name)) return ["element"];
  return undefined;
}

function containerPlacesOf(model: Model, type: ts.Type): Place[] | undefined {
  const { checker } = model;
  if (!tsutils.isTypeReference(type)) return undefined;
  if (tsutils.isTupleTypeReference(type)) {
    const { fixedLength, elementFlags } = type.target;
    return checker
      .getTypeArguments(type)
      .slice(0, elementFlags.length)
      .map((element, index) => ({ kind: "element", index: index < fixedLength ? index : undefined, type: element }));
  }
  const roles = containerRolesOf(builtInNameOf(model, type) ?? "");
  const typeArguments = roles && checker.getTypeArguments(type);
  return roles?.flatMap((kind, index) => (typeArguments?.[index] ? { kind, type: typeArguments[index] } : []));
}

/** Whether a class has public fields and nothing else, so that plain data passes for an instance. */
const isDataClass = perModel((model, type: ts.Type): boolean => {
  const isField = (member: ts.Symbol): boolean => {
    const declaration = member.declarations?.[0] as ts.PropertyDeclaration | undefined;
    const isHidden = isPrivateOrProtected(declaration) || (member.escapedName as string).startsWith("__#");
    const isMethod =
      member.flags & ts.SymbolFlags.Method || (declaration?.initializer && isFunctionLiteral(declaration.initializer));
    return !isHidden && !isMethod && !isBuiltIn(model, member);
  };
  return type.isClassOrInterface() && [...propertiesOf(model, type).values()].every(isField);
});

/** Whether a type's members are left unsearched: those of a class with behaviour, a module, an enum or a non-generic built-in. */
export function isSealed(model: Model, type: ts.Type): boolean {
  const symbol = type.getSymbol();
  if (!symbol) return false;
  if (isClass(type)) return !isDataClass(model, uninstantiated(type));
  if (symbol.flags & (ts.SymbolFlags.ValueModule | ts.SymbolFlags.Enum)) return true;
  const isGenericInstance = tsutils.isTypeReference(type) && type.target !== type;
  return !isGenericInstance && builtInNameOf(model, type) !== undefined;
}

/** Tells an array by two of its methods, since the checker's own test compares them all and is slow. */
function extendsArray(model: Model, type: ts.Type): boolean {
  const properties = propertiesOf(model, type);
  return ["concat", "reduceRight"].every((name) => properties.has(name as ts.__String));
}

/** The contents of an interface that extends a container. An array's come with its index signature. */
function inheritedPlacesOf(model: Model, type: ts.Type): Place[] {
  const { checker } = model;
  const then = propertiesOf(model, type).get("then" as ts.__String);
  const awaited = then && isBuiltIn(model, then) ? checker.getAwaitedType(type) : undefined;
  if (awaited && awaited !== type) return [{ kind: "awaited", type: awaited }];
  if (!type.isClassOrInterface()) return [];
  const contents = checker.getBaseTypes(type).flatMap((base) => containerPlacesOf(model, base) ?? []);
  return contents.length > 0 && type.getNumberIndexType() && extendsArray(model, type) ? [] : contents;
}

const PHANTOM_KEY = /^(_+|\$)(type|output|input|infer\w*|\w+Type|[A-Z]\w?)_*$|phantom/;

/** Whether a member, as in `Column<T> { _type?: T }`, is there only to carry a type argument. No value lies in it. */
function isPhantom({ name, declarations }: ts.Symbol): boolean {
  const member = PHANTOM_KEY.test(name) ? declarations?.[0] : undefined;
  const isGeneric = (node: ts.Node): boolean => (node as ts.InterfaceDeclaration).typeParameters !== undefined;
  return member !== undefined && ts.isPropertySignature(member) && ts.findAncestor(member, isGeneric) !== undefined;
}

function outputPlacesOf(model: Model, type: ts.Type): Place[] {
  const output = outputOf(model, type);
  return output ? [{ kind: "output", type: output }] : [];
}

/** The places of any object type, even a class instance, whose members may be read though they are not searched. */
export const memberPlacesOf = perModel((model, type: ts.Type): Place[] => {
  const { checker } = model;
  const container = containerPlacesOf(model, type);
  if (container) return container;
  const markers = new Set(brandOf(model, type)?.markers.map(({ property }) => property));
  // A member under a symbol key is a library's internal state.
  const isData = (property: ts.Symbol): boolean =>
    !(property.flags & ts.SymbolFlags.Method) &&
    !markers.has(property) &&
    !hasInternalKey(property) &&
    !isPhantom(property);
  const indexes = checker.getIndexInfosOfType(type).flatMap(({ keyType, type: value }): Place[] =>
    hasFlag(keyType, ts.TypeFlags.Number) && extendsArray(model, type)
      ? [{ kind: "element", type: value }]
      : [
          { kind: "key", type: keyType },
          { kind: "value", type: value },
        ],
  );
  const signatures = plainSignatures(type.getCallSignatures());
  // The result of a generic function depends on each call, so it is no place.
  const results = signatures.length === 1 ? signatures.filter((signature) => !signature.getTypeParameters()) : [];
  return [
    ...[...propertiesOf(model, type).values()]
      .filter(isData)
      .map((property): Place => ({ kind: "property", property, type: checker.getTypeOfSymbol(property) })),
    ...indexes,
    ...inheritedPlacesOf(model, type),
    ...outputPlacesOf(model, type),
    ...results.map((signature): Place => ({ kind: "result", type: signature.getReturnType() })),
  ];
});

/** The object types among a type's constituents, without its markers. The type must not be a union. */
export function dataPartsOf(model: Model, type: ts.Type): ts.Type[] {
  const brand = brandOf(model, type);
  const parts = brand?.hidesBase ? [] : (brand?.bases ?? tsutils.intersectionConstituents(type));
  return parts.filter((part) => tsutils.isObjectType(part));
}

/** The places directly within a type, which must not be a union. */
export const placesOf = perModel((model, type: ts.Type): Place[] =>
  dataPartsOf(model, type).flatMap((part) => (isSealed(model, part) ? outputPlacesOf : memberPlacesOf)(model, part)),
);

export function isObjectLiteralType(type: ts.Type): boolean {
  return hasObjectFlag(type, ts.ObjectFlags.ObjectLiteral);
}

/** A path as a reader would write it, such as `team.members[].email`. Awaiting a promise or an output is not shown. */
export function pathText(path: readonly Place[]): string {
  const step = (place: Place): string => {
    if (place.kind === "property") return `.${keyNameOf(place.property)}`;
    if (place.kind === "element") return `[${place.index ?? ""}]`;
    return { key: "[key]", value: "[value]", awaited: "", output: "", result: "()" }[place.kind];
  };
  return path.map(step).join("").replace(/^\./, "");
}
