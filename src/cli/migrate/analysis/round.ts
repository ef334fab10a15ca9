import type ts from "typescript";
import { styleOf } from "../../../fixes/style.js";
import type { Change } from "../rewrite/changes.js";
import { conversionInto, nullSafe, WRAP, WRAP_IF_DEFINED, type Conversion, type Verdict } from "./conversions.js";
import { Inflows, type Holder } from "./inflows.js";
import { isSurelyPresent, isUncheckedLookup } from "./presence.js";
import type { Probe } from "./probe.js";
import { Sharing } from "./sharing.js";
import { Slot } from "./slot.js";

/** A place that was seen to need work, and why it was left. */
export interface Obstacle {
  node: ts.Node;
  reason: string;
}

/** The findings of one pass over a program. A change can reveal more, so passes repeat until one finds nothing. */
export class Round {
  readonly changes: Change[] = [];
  /** Changes to annotations. They come before all others, many of which they make needless. */
  readonly retypings: Change[] = [];
  /** For a declaration that may hold raw values, the reads of it that need the alias. */
  readonly demands = new Map<Holder, Set<ts.Node>>();
  readonly obstacles: Obstacle[] = [];
  /** The expressions that have been matched with a slot. */
  readonly placed = new Set<ts.Node>();
  readonly checker: ts.TypeChecker;
  #sharing: Sharing | undefined;
  #inflows: Inflows | undefined;

  constructor(
    readonly probe: Probe,
    readonly name: string,
    readonly isEditable: (file: ts.SourceFile) => boolean,
  ) {
    this.checker = probe.checker;
  }

  get sharing(): Sharing {
    return (this.#sharing ??= new Sharing(this.checker, this.probe.program.getSourceFiles()));
  }

  get inflows(): Inflows {
    return (this.#inflows ??= new Inflows(this.checker, this.probe.program.getSourceFiles().filter(this.isEditable)));
  }

  get rawSlot(): Slot {
    return this.slotOf(this.probe.baseType);
  }

  slotOf(type: ts.Type | undefined): Slot {
    return Slot.of(this.probe, type);
  }

  verdictOn(node: ts.Node, slot: Slot, type = this.checker.getTypeAtLocation(node)): Verdict {
    return conversionInto(slot, type, styleOf(node.getSourceFile()).quote);
  }

  /** The conversion in a form that cannot throw on what `node` may hold. */
  safeFor(node: ts.Expression, conversion: Conversion): Conversion {
    const { checker, probe } = this;
    if (probe.hidesNulls) return isSurelyPresent(checker, node) ? conversion : nullSafe(probe, conversion);
    const isChecked = probe.program.getCompilerOptions().noUncheckedIndexedAccess;
    return conversion === WRAP && !isChecked && isUncheckedLookup(checker, node) ? WRAP_IF_DEFINED : conversion;
  }

  /** Returns true, for callers that report whether they changed anything. */
  add(change: Change): true {
    this.changes.push(change);
    return true;
  }

  leave(node: ts.Node, reason: string): false {
    this.obstacles.push({ node, reason });
    return false;
  }
}
