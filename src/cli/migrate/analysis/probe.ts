import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { isArrayOrTuple } from "../../../compiler/types.js";
import { checksNulls } from "../../project/tsconfigs.js";
import { anyTypeArguments, primitiveOf, type Alias, type Base, type Primitive } from "../alias.js";

/**
 * While the project is analysed, the alias is a weak brand: raw values still enter it, so overloads and inference
 * resolve as they did before, yet every type that comes from the alias can be told from the base.
 */
const MARKER = "~newtype/migrating";

export function probeType(base: Base): string {
  return `${base} & { readonly "${MARKER}"?: true }`;
}

export function probeCompanion(name: string, base: Base): string {
  return `null! as { (value: ${base}): ${name}; unwrap(value: ${name}): ${base}; is(value: unknown): value is ${name} }`;
}

const BASE_FLAGS: Record<Primitive, ts.TypeFlags> = {
  string: ts.TypeFlags.StringLike,
  number: ts.TypeFlags.NumberLike,
  bigint: ts.TypeFlags.BigIntLike,
};

/** Stops a search through a huge or growing type. */
const MAX_TYPES_SEARCHED = 400;

interface Answers {
  next: Map<unknown, Answers>;
  known?: { answer: unknown };
}

/** Answers questions about the alias for one program. */
export class Probe {
  readonly checker: ts.TypeChecker;
  readonly baseType: ts.Type;
  readonly base: Base;
  readonly isArray: boolean;
  readonly #mentions = new Map<ts.Type, boolean>();
  readonly #answers: Answers = { next: new Map() };

  constructor(
    readonly program: ts.Program,
    readonly alias: Alias,
    /** The file that declares the probe. */
    home: string,
    readonly isOpaque: boolean,
  ) {
    const checker = (this.checker = program.getTypeChecker());
    const primitive = primitiveOf((this.base = alias.base));
    this.isArray = primitive !== alias.base;
    this.baseType = this.isArray
      ? this.#declaredBase(home)
      : { string: checker.getStringType(), number: checker.getNumberType(), bigint: checker.getBigIntType() }[
          primitive
        ];
  }

  /** The checker has no public way to make an array type, so it is read from the probe. */
  #declaredBase(home: string): ts.Type {
    const aliases = this.program.getSourceFile(home)?.statements.filter(ts.isTypeAliasDeclaration);
    const probe = aliases?.find(({ name }) => name.text === this.alias.name)?.type;
    const base = probe && ts.isIntersectionTypeNode(probe) ? probe.types[0] : undefined;
    return base ? this.checker.getTypeFromTypeNode(base) : this.checker.getNeverType();
  }

  /** Whether any value may be null or undefined, whatever its type says. */
  get hidesNulls(): boolean {
    return !checksNulls(this.program.getCompilerOptions());
  }

  /** The members of a union, with a type parameter taken for its constraint. */
  membersOf(type: ts.Type): ts.Type[] {
    return tsutils.unionConstituents(type).flatMap((member) => {
      const isGeneric = member.flags & ts.TypeFlags.InstantiableNonPrimitive;
      return tsutils.unionConstituents((isGeneric && this.checker.getBaseConstraintOfType(member)) || member);
    });
  }

  membersAt(node: ts.Node): ts.Type[] {
    return this.membersOf(this.checker.getTypeAtLocation(node));
  }

  readonly isBranded = (type: ts.Type): boolean => type.isIntersection() && type.getProperty(MARKER) !== undefined;

  readonly isRaw = (type: ts.Type): boolean =>
    !this.isBranded(type) && tsutils.intersectionConstituents(type).some((part) => this.#isOfBase(part));

  #isOfBase(type: ts.Type): boolean {
    if (!this.isArray) return (type.flags & BASE_FLAGS[this.base as Primitive]) !== 0;
    // The constructor checks each item, so it could throw on an `any[]`.
    const isUnchecked = (type.getNumberIndexType()?.flags ?? 0) & ts.TypeFlags.Any;
    return isArrayOrTuple(this.checker, type) && !isUnchecked && this.checker.isTypeAssignableTo(type, this.baseType);
  }

  /** Whether `node` is a call of the companion object itself or of its `unwrap`. */
  isCompanionCall(node: ts.Node): boolean {
    if (!ts.isCallExpression(node) || !this.#mayLeadToCompanion(node.expression)) return false;
    const owner = this.checker.getResolvedSignature(node)?.declaration?.parent?.parent;
    if (!owner || !ts.isAsExpression(owner) || !ts.isVariableDeclaration(owner.parent)) return false;
    return owner.getText() === probeCompanion(this.alias.name + anyTypeArguments(this.alias), this.base);
  }

  /** Resolving a call is costly, so this first asks whether the callee starts with a module or with the name of a type. */
  #mayLeadToCompanion(callee: ts.Expression): boolean {
    if (ts.isPropertyAccessExpression(callee)) return this.#mayLeadToCompanion(callee.expression);
    const symbol = ts.isIdentifier(callee) ? this.checker.getSymbolAtLocation(callee) : undefined;
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return !!target && (target.flags & (ts.SymbolFlags.TypeAlias | ts.SymbolFlags.ValueModule)) !== 0;
  }

  /** Works out the answer for a list of keys once. Types that refer to each other raise one question many times. */
  remembered<Answer>(keys: unknown[], compute: () => Answer): Answer {
    let entry = this.#answers;
    for (const key of keys) {
      const next = entry.next.get(key) ?? { next: new Map() };
      entry.next.set(key, next);
      entry = next;
    }
    return (entry.known ??= { answer: compute() }).answer as Answer;
  }

  /** Whether the alias occurs anywhere in a type. */
  mentions(root: ts.Type): boolean {
    let known = this.#mentions.get(root);
    if (known === undefined) this.#mentions.set(root, (known = this.#search(root)));
    return known;
  }

  #search(root: ts.Type): boolean {
    const found = new Set([root]);
    for (const type of found) {
      if (this.isBranded(type) || this.#mentions.get(type)) return true;
      if (found.size > MAX_TYPES_SEARCHED || this.#mentions.has(type)) continue;
      for (const part of this.#partsOf(type)) found.add(part);
    }
    return false;
  }

  #partsOf(type: ts.Type): readonly ts.Type[] {
    const { checker } = this;
    if (type.isUnionOrIntersection()) return type.types;
    if (type.flags & ts.TypeFlags.InstantiableNonPrimitive) return this.membersOf(type);
    if (!tsutils.isObjectType(type)) return [];
    const typeArguments = tsutils.isTypeReference(type) ? checker.getTypeArguments(type) : [];
    // A library's class or interface can hold the alias only through a type argument.
    const { symbol } = type as { symbol?: ts.Symbol };
    const isNamed = symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
    const isLibrary = symbol?.declarations?.every((node) => node.getSourceFile().fileName.includes("/node_modules/"));
    if ((isNamed && isLibrary) || checker.isTupleType(type)) return typeArguments;
    return [
      ...typeArguments,
      ...type.getProperties().map((property) => checker.getTypeOfSymbol(property)),
      ...checker.getIndexInfosOfType(type).flatMap((index) => [index.keyType, index.type]),
      ...type
        .getCallSignatures()
        .flatMap((call) => [call.getReturnType(), ...call.parameters.map((each) => checker.getTypeOfSymbol(each))]),
    ];
  }
}
