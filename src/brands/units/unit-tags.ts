import ts from "typescript";
import { docCommentOf } from "../../compiler/syntax/nodes.js";
import { ONE, per, raised, times, unitOfSymbol, type Unit } from "./algebra.js";

/** A `@unit` tag's unit, or why it has none. The problem completes the sentence "The tag is malformed: …". */
export type UnitTag = { unit: Unit } | { problem: string };

const MAX_LENGTH = 200;
const MAX_NESTING = 8;
const MAX_POWER = 99;

const NUMBER = String.raw`(?:\d[\d_]*(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?`;
const SYMBOL = String.raw`[\p{L}\p{Sc}_%°][\p{L}\p{Nd}_]*`;
const FACTOR = new RegExp(`^(${NUMBER})(?:\\s*/\\s*(${NUMBER}))?`);
const TOKEN = new RegExp(`${SYMBOL}|-?${NUMBER}|\\S`, "gu");
const IS_SYMBOL = new RegExp(`^${SYMBOL}$`, "u");

class Malformed extends Error {}

function unexpected(token: string | undefined, wanted: string): Malformed {
  return new Malformed(`${token === undefined ? "it ends" : `it has \`${token}\``} where ${wanted} belongs`);
}

function readTerm(tokens: string[], depth: number): Unit {
  const token = tokens.shift();
  if (depth > MAX_NESTING) throw new Malformed(`its parentheses nest more than ${MAX_NESTING} deep`);
  if (token !== "(" && !IS_SYMBOL.test(token ?? "")) throw unexpected(token, "a symbol");
  const unit = token === "(" ? readProduct(tokens, readTerm(tokens, depth + 1), depth + 1) : unitOfSymbol(token!);
  if (token === "(" && tokens[0] !== ")") throw unexpected(tokens[0], "`)`");
  if (token === "(") tokens.shift();
  if (tokens[0] !== "^") return unit;
  const [, power] = tokens.splice(0, 2);
  if (!/^-?\d+$/.test(power ?? "")) throw unexpected(power, "a whole power");
  if (Math.abs(Number(power)) > MAX_POWER) throw new Malformed(`a power is above ${MAX_POWER}`);
  return raised(unit, Number(power))!;
}

function readProduct(tokens: string[], first: Unit, depth: number): Unit {
  let unit = first;
  while (tokens[0] === "*" || tokens[0] === "/") {
    const combine = tokens.shift() === "*" ? times : per;
    unit = combine(unit, readTerm(tokens, depth));
  }
  return unit;
}

function readUnit(text: string): Unit {
  if (text === "") throw new Malformed("it names no unit");
  if (text.length > MAX_LENGTH) throw new Malformed(`it is longer than ${MAX_LENGTH} characters`);
  const [factor = "", above = "1", below = "1"] = FACTOR.exec(text) ?? [];
  const tokens: string[] = text.slice(factor.length).match(TOKEN) ?? [];
  const startsWithTerm = factor === "" || !["*", "/", undefined].includes(tokens[0]);
  const unit = readProduct(tokens, startsWithTerm ? readTerm(tokens, 0) : ONE, 0);
  if (tokens.length > 0) throw unexpected(tokens[0], "`*` or `/`");
  const scale = (unit.scale * Number(above.replaceAll("_", ""))) / Number(below.replaceAll("_", ""));
  if (scale === 0 || !Number.isFinite(scale)) throw new Malformed("its factor is zero, or too large or small");
  return { ...unit, scale };
}

/** Reads an optional factor, then symbols joined by `*` and `/`, with whole powers: `1000 m`, `m / s^2` or `1 / s`. */
export function parseUnit(text: string): UnitTag {
  try {
    return { unit: readUnit(text.trim()) };
  } catch (error) {
    if (error instanceof Malformed) return { problem: error.message };
    throw error;
  }
}

/** A tag's text runs to the end of its line or comment, to the next tag, or to a remark after ` - `. */
const UNIT_TAG = /[\s*]@unit(?=[\s*])(.*?)(?=\*\/|\s@|\s[-–—]\s|$)/gm;

/** The `@unit` tag on a declaration, if it has one. */
export function unitTagOf(declaration: ts.Node): UnitTag | undefined {
  if (!declaration.getSourceFile().text.includes("@unit")) return undefined;
  const holder = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const [first, second] = docCommentOf(holder).matchAll(UNIT_TAG);
  return second ? { problem: "the declaration has two of them" } : first && parseUnit(first[1]!);
}
