import ts from "typescript";
import { insertion, replacement, wrapping } from "../../../fixes/edits.js";
import { isRepeatable, standsAlone } from "../../../fixes/expressions.js";
import { freeName } from "../../../fixes/names.js";
import { separatorBefore, styleOf } from "../../../fixes/style.js";
import type { Change } from "../rewrite/changes.js";
import type { Round } from "./round.js";
import { parameterType, type Slot } from "./slot.js";

/** Calls that find a listener again by its identity. */
const REGISTRARS = /^(on|off|once|(add|remove|prepend)\w*Listener|unsubscribe)$/;

function passedMisfits(round: Round, node: ts.Node, slot: Slot, index: number, declared: ts.Type | undefined): boolean {
  const parameter = round.slotOf(declared);
  return slot.passed(index).types.some((passed) => round.verdictOn(node, parameter, passed));
}

/**
 * Turns `(id: Name) => …`, where callers pass a raw value, into `(rawId) => { const id: Name = rawId; … }`.
 * The next round converts the initialiser.
 */
export function adaptParameters(round: Round, fn: ts.FunctionLikeDeclaration, slot: Slot): Change | undefined {
  const index = fn.parameters.findIndex(
    ({ type, initializer, dotDotDotToken, questionToken, name }, position) =>
      type &&
      !(initializer ?? dotDotDotToken ?? questionToken) &&
      name.getText() !== "this" &&
      passedMisfits(round, fn, slot, position, round.checker.getTypeFromTypeNode(type)),
  );
  const parameter = fn.parameters[index];
  // A later default may read the parameter.
  if (!parameter || !fn.body || fn.parameters.slice(index).some(({ initializer }) => initializer)) return undefined;

  const file = fn.getSourceFile();
  const stem = ts.isIdentifier(parameter.name) ? parameter.name.text : "value";
  const given = freeName(file, `${stem}Given`);
  const isReassigned = new RegExp(String.raw`\b${stem}\s*([-+*/%&|^?]*=(?![=>])|\+\+|--)|(\+\+|--)${stem}\b`).test(
    fn.body.getText(),
  );
  const local = `${isReassigned ? "let" : "const"} ${parameter.getText()} = ${given}`;
  const first = ts.isBlock(fn.body) ? fn.body.statements[0] : undefined;
  const separator = first ? separatorBefore(first) : " ";
  const ending = separator === " " ? ";" : styleOf(file).semicolon;
  const inBody = ts.isBlock(fn.body)
    ? [insertion(fn.body.getStart() + 1, separator + local + ending)]
    : wrapping(fn.body, `{ ${local}; return `, "; }");
  return { node: fn, edits: [replacement(parameter, given), ...inBody] };
}

/** Turns `load`, given where its parameters or result do not fit, into `(id) => load(id)` for the next round. */
export function adaptReference(round: Round, node: ts.Expression, slot: Slot): Change | undefined {
  const { checker } = round;
  const [signature, overload] = checker.getTypeAtLocation(node).getCallSignatures();
  if (!signature || overload || signature.typeParameters || !isRepeatable(checker, node)) return undefined;
  const misfits =
    signature.parameters.some((_, at) => passedMisfits(round, node, slot, at, parameterType(checker, signature, at))) ||
    round.verdictOn(node, slot.returned(), signature.getReturnType());
  if (!misfits) return undefined;

  const { parent } = node;
  const callee = ts.isCallExpression(parent) ? (parent.expression.getLastToken() ?? parent.expression) : undefined;
  if (callee && REGISTRARS.test(callee.getText())) {
    round.leave(node, "A wrapper would be another listener, which could not be removed. Convert inside the function.");
    return undefined;
  }
  const words = new Set(node.getText().split(/\W+/));
  const parameters = signature.parameters.flatMap(({ name, valueDeclaration }, index) => {
    if (slot.passed(index).isEmpty) return [];
    const isRest = valueDeclaration && ts.isParameter(valueDeclaration) && valueDeclaration.dotDotDotToken;
    return `${isRest ? "..." : ""}${name.startsWith("__") || words.has(name) ? `argument${index + 1}` : name}`;
  });
  const list = `(${parameters.join(", ")})`;
  if (ts.isShorthandPropertyAssignment(parent)) {
    return { node, edits: [insertion(node.end, `: ${list} => ${node.getText()}${list}`)] };
  }
  const [open, close] = standsAlone(node) ? ["", ""] : ["(", ")"];
  return { node, edits: wrapping(node, `${open}${list} => `, list + close) };
}
