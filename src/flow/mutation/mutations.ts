import ts from "typescript";
import type { Brand } from "../../brands/brand.js";
import { mayHave } from "../../brands/census/census.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { isStep, nodesOf } from "../../compiler/syntax/nodes.js";
import { isRealWrite, writesIn, type Write } from "../../compiler/variables/writes.js";
import { foreignAmong } from "../gains/foreign.js";
import { outlineOf } from "../outlines.js";
import { slotGainsIn } from "../slots/slot-gains.js";
import { brandAround, foreignBrandOf, gainsInto } from "./damage.js";
import { wideningsIn } from "./widenings.js";

export interface Mutation {
  kind: "step" | "write" | "merge" | "widening";
  node: ts.Node;
  brand: Brand;
  /** For a widening, where the value is then changed. */
  write?: ts.Node;
}

/** Whether a write also stores a raw value in a branded slot, which is another rule's fault. */
function storesRawValue(model: Model, { node, values }: Write): boolean {
  const gains = slotGainsIn(model, node.getSourceFile());
  const stored = values.map(({ value }) => value ?? node);
  return [...gains.keys()].some((gained) => stored.some(({ pos, end }) => pos <= gained.pos && gained.end <= end));
}

function directMutation(model: Model, write: Write): Mutation | undefined {
  const { node, object, values } = write;
  if (ts.isObjectLiteralExpression(object)) return undefined;
  const brand = mayHave(model, "evidentMarkers") ? brandAround(model, write) : undefined;
  if (brand)
    return isRealWrite(model, write) && !storesRawValue(model, write) ? { kind: "write", node, brand } : undefined;
  if (values[0]?.position !== "whole") return undefined;
  const [gain] = foreignAmong(model, node, gainsInto(model, typeOf(model, object), values));
  return gain && { kind: "merge", node, brand: gain.brand };
}

function stepsIn(model: Model, file: ts.SourceFile): Mutation[] {
  const unary = [...nodesOf(file, ts.isPrefixUnaryExpression), ...nodesOf(file, ts.isPostfixUnaryExpression)];
  return unary.filter(isStep).flatMap((node): Mutation | [] => {
    const brand = foreignBrandOf(model, node, outlineOf(model, node.operand));
    return brand ? { kind: "step", node, brand } : [];
  });
}

export function mutationsIn(model: Model, file: ts.SourceFile): Mutation[] {
  const writes = writesIn(file);
  const found = [
    ...stepsIn(model, file),
    ...writes.flatMap((write) => directMutation(model, write) ?? []),
    ...wideningsIn(model, file).map((widening): Mutation => ({ kind: "widening", ...widening })),
  ];
  // `span.lo++` is found both as a step and as a write, and a swap as two writes. Each node is reported once.
  return [...new Map(found.map((mutation) => [mutation.node, mutation])).values()];
}
