import ts from "typescript";
import { guardedStart, standsAlone, takesMember } from "../../../fixes/expressions.js";
import type { Round } from "./round.js";

/** Takes out a call from an earlier round whose argument has since become what the call would make it. */
export function removeNeedlessCall(round: Round, call: ts.CallExpression): boolean {
  const { checker, probe } = round;
  const [argument] = call.arguments;
  if (!argument || !probe.isCompanionCall(call)) return false;
  const result = checker.getTypeAtLocation(call);
  const isDone = probe.isBranded(result) ? probe.isBranded : probe.isRaw;
  if (!isDone(result) || !probe.membersAt(argument).every(isDone)) return false;
  const [open, close] = takesMember(argument) || standsAlone(call) ? ["", ""] : ["(", ")"];
  const before = { start: call.getStart(), end: argument.getStart(), text: guardedStart(call, open) };
  return round.add({ node: call, edits: [before, { start: argument.end, end: call.end, text: close }] });
}
