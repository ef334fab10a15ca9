import ts from "typescript";
import { insertion, replacement, wrapping, type Edit } from "../../../fixes/edits.js";
import { guardedStart, isRepeatable, standsAlone, takesMember } from "../../../fixes/expressions.js";
import { quoted, styleOf } from "../../../fixes/style.js";
import type { Conversion } from "../analysis/conversions.js";
import type { Change } from "./changes.js";

const VALUE = "<\uD801>";

/** The edits that convert an expression, which is still evaluated once. */
function convertingEdits(checker: ts.TypeChecker, node: ts.Expression, conversion: Conversion, alone: boolean): Edit[] {
  const pieces = conversion.write(VALUE).split(VALUE);
  const [before = "", after = ""] = pieces;
  if (pieces.length === 2) {
    const isBare = /^[.[?]/.test(after) ? takesMember(node) : !isSequence(node);
    return isBare
      ? wrapping(node, guardedStart(node, before), after)
      : wrapping(node, guardedStart(node, `${before}(`), `)${after}`);
  }
  if (isRepeatable(checker, node) && !/\/[/*]/.test(node.getText())) {
    const code = conversion.write(node.getText());
    return [replacement(node, guardedStart(node, alone || !conversion.isConditional ? code : `(${code})`))];
  }
  return wrapping(node, guardedStart(node, `((value) => ${conversion.write("value")})(`), ")");
}

function isSequence(node: ts.Expression): boolean {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
}

export function convertExpression(checker: ts.TypeChecker, node: ts.Expression, conversion: Conversion): Change {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
    return { node, edits: [insertion(node.end, `: ${conversion.write(parent.name.text)}`)] };
  }
  if (ts.isJsxAttribute(parent) && ts.isStringLiteral(node)) {
    // An attribute's text has no escapes.
    const literal = node.text.includes("\\") ? quoted(node.text, styleOf(node.getSourceFile())) : node.getText();
    return { node, edits: [replacement(node, `{${conversion.write(literal)}}`)] };
  }
  return { node, edits: convertingEdits(checker, node, conversion, standsAlone(node)) };
}

function removal(cast: ts.Expression, start: number, end: number): Edit {
  const comments =
    cast
      .getSourceFile()
      .text.slice(start, end)
      .match(/\/\*[^]*?\*\/|\/\/.*\r?\n?/g) ?? [];
  return { start, end, text: comments.map((comment) => ` ${comment}`).join("") };
}

/** Replaces a cast, or a chain of them, with a conversion of its operand. */
export function convertCast(
  checker: ts.TypeChecker,
  cast: ts.Expression,
  operand: ts.Expression,
  conversion: Conversion,
): Change {
  const [first, ...rest] = convertingEdits(checker, operand, conversion, standsAlone(cast));
  const before = removal(cast, cast.getStart(), operand.getStart());
  return { node: cast, edits: [before, ...(first ? [first] : []), ...rest, removal(cast, operand.end, cast.end)] };
}
