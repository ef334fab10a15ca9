import * as tsutils from "ts-api-utils";
import ts from "typescript";
import type { Probe } from "./probe.js";

/** What the type parameters of a generic call must be for its result to fit. */
type Bindings = ReadonlyMap<ts.Type, Slot>;

interface Part {
  type: ts.Type;
  bindings: Bindings;
}

const NO_BINDINGS: Bindings = new Map();
const PROMISES = new Set(["Promise", "PromiseLike"]);
const SEQUENCES = new Set(["Array", "ReadonlyArray", "ConcatArray", "ArrayLike", "Iterable", "Set", "ReadonlySet"]);

export function nameOfType(type: ts.Type): string {
  return type.getSymbol()?.name ?? "";
}

export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  return tsutils.isTypeReference(type) ? checker.getTypeArguments(type) : [];
}

export function isPromise(type: ts.Type): boolean {
  return PROMISES.has(nameOfType(type));
}

/** A place that takes a value: the members of its type, and the places inside them. */
export class Slot {
  private constructor(
    readonly probe: Probe,
    readonly parts: Part[],
  ) {}

  static of(probe: Probe, type: ts.Type | undefined, bindings = NO_BINDINGS): Slot {
    const kept = bindings.size > 0 ? bindings : NO_BINDINGS;
    const members = type ? tsutils.unionConstituents(type) : [];
    return new Slot(
      probe,
      members.flatMap(
        (member) =>
          bindings.get(member)?.parts ?? probe.membersOf(member).map((each) => ({ type: each, bindings: kept })),
      ),
    );
  }

  get types(): ts.Type[] {
    return this.parts.map(({ type }) => type);
  }

  get isEmpty(): boolean {
    return this.parts.length === 0;
  }

  get takesBrand(): boolean {
    return this.types.some(this.probe.isBranded);
  }

  get mentionsBrand(): boolean {
    return this.parts.some(
      ({ type, bindings }) => this.probe.mentions(type) || [...bindings.values()].some((slot) => slot.mentionsBrand),
    );
  }

  /** Whether anything at all fits. */
  get isOpen(): boolean {
    const open = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.TypeParameter;
    return this.isEmpty || this.types.some(({ flags }) => flags & open);
  }

  /** Whether a raw value fits without gaining the brand. */
  takesRaw(raw: ts.Type): boolean {
    const { checker, isBranded, isRaw } = this.probe;
    return this.parts.some(({ type, bindings }) => {
      // Once type parameters are bound, `Iterable<T>` can only be recognised by its members.
      if (bindings.size > 0 && !isRaw(type)) return false;
      return !isBranded(type) && checker.isTypeAssignableTo(raw, type);
    });
  }

  where(test: (type: ts.Type) => boolean): Slot {
    return new Slot(
      this.probe,
      this.parts.filter(({ type }) => test(type)),
    );
  }

  /** The slot made of what `pick` finds inside each member. */
  inner(pick: (type: ts.Type) => ts.Type | undefined): Slot {
    const parts = this.parts.flatMap(({ type, bindings }) => Slot.of(this.probe, pick(type), bindings).parts);
    // The members of a union often hold the same types, whose number would multiply at each step.
    const seen = new Map<ts.Type, Bindings>();
    return new Slot(
      this.probe,
      parts.filter(({ type, bindings }) => seen.get(type) !== bindings && seen.set(type, bindings)),
    );
  }

  /** The slot for an array of what this one takes. */
  asArray(): Slot {
    const { checker } = this.probe;
    const array = checker.resolveName("Array", undefined, ts.SymbolFlags.Type, false);
    const generic = array && checker.getDeclaredTypeOfSymbol(array);
    const item = generic && typeArgumentsOf(checker, generic)[0];
    return Slot.of(this.probe, generic, new Map(item ? [[item, this]] : []));
  }

  typeArgument(index: number): Slot {
    return this.inner((type) => typeArgumentsOf(this.probe.checker, type)[index]);
  }

  element(index = 0): Slot {
    const { checker } = this.probe;
    return this.inner((type) => {
      const typeArguments = typeArgumentsOf(checker, type);
      if (tsutils.isTupleTypeReference(type)) {
        return typeArguments[Math.min(index, type.target.elementFlags.length - 1)];
      }
      if (SEQUENCES.has(nameOfType(type))) return typeArguments[0];
      return type.flags & ts.TypeFlags.Object ? type.getNumberIndexType() : undefined;
    });
  }

  /** The slot for a named property, or for a computed one. */
  property(name: string | undefined): Slot {
    const { checker } = this.probe;
    return this.where(isObjectLike).inner((type) => {
      const property = name === undefined ? undefined : type.getProperty(name);
      return property ? checker.getTypeOfSymbol(property) : checker.getIndexInfosOfType(type)[0]?.type;
    });
  }

  /** The keys that index signatures take. An opaque type is never one. */
  key(): Slot {
    const { checker, isOpaque } = this.probe;
    const indexes = isOpaque
      ? []
      : this.types.filter(isObjectLike).flatMap((type) => checker.getIndexInfosOfType(type));
    return new Slot(
      this.probe,
      indexes.map(({ keyType }) => ({ type: keyType, bindings: NO_BINDINGS })),
    );
  }

  /** What a promise in this slot holds; or the slot itself, where a promise is awaited into it. */
  promised(): Slot {
    const promises = this.where(isPromise);
    return promises.isEmpty ? this : promises.typeArgument(0);
  }

  returned(): Slot {
    return this.inner((type) => type.getCallSignatures()[0]?.getReturnType());
  }

  /** What callers pass to a function in this slot. */
  passed(index: number): Slot {
    return this.inner((type) => {
      const signature = type.getCallSignatures()[0];
      return signature && parameterType(this.probe.checker, signature, index);
    });
  }
}

export function isObjectLike(type: ts.Type): boolean {
  return tsutils.intersectionConstituents(type).every(({ flags }) => flags & ts.TypeFlags.Object);
}

/** The type of the parameter that takes the argument at `index`. */
export function parameterType(checker: ts.TypeChecker, signature: ts.Signature, index: number): ts.Type | undefined {
  const last = signature.parameters.length - 1;
  const parameter = signature.parameters[Math.min(index, last)];
  if (!parameter) return undefined;
  const type = checker.getTypeOfSymbol(parameter);
  const declaration = parameter.valueDeclaration;
  if (!declaration || !ts.isParameter(declaration) || !declaration.dotDotDotToken) {
    return index <= last ? type : undefined;
  }
  return typeArgumentsOf(checker, type)[checker.isTupleType(type) ? index - last : 0];
}
