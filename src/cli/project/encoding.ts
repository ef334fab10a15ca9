import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { CliError, summaryOf } from "../cli-error.js";
import { shownPath } from "../terminal.js";

/** The encodings that the compiler reads, each known by its byte-order mark. */
const MARKED_ENCODINGS = [
  { name: "utf-8", mark: Buffer.of(0xef, 0xbb, 0xbf) },
  { name: "utf-16le", mark: Buffer.of(0xff, 0xfe) },
  { name: "utf-16be", mark: Buffer.of(0xfe, 0xff) },
] as const;
const PLAIN_UTF_8 = { name: "utf-8", mark: Buffer.of() } as const;

type Encoding = (typeof MARKED_ENCODINGS)[number];

function encodingOf(bytes: Buffer): Encoding {
  return MARKED_ENCODINGS.find(({ mark }) => mark.equals(bytes.subarray(0, mark.length))) ?? PLAIN_UTF_8;
}

function firstInvalidLine(bytes: Buffer): number {
  const lines = bytes.toString("latin1").split(/\r\n?|\n/);
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1"))) + 1;
}

export function readBytes(file: string): Buffer {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    throw new CliError(`Cannot read ${shownPath(file)} (${summaryOf(error)})`, "Check that it exists and is readable.");
  }
}

/** The text without its byte-order mark, or why there is none. */
export function tryDecode(bytes: Buffer): { text: string; fault?: undefined } | { fault: string } {
  const { name, mark } = encodingOf(bytes);
  try {
    const text = new TextDecoder(name, { fatal: true, ignoreBOM: true }).decode(bytes.subarray(mark.length));
    // A string literal may hold a NUL, but no program starts with one.
    const isBinary = text.slice(0, 4).includes("\0");
    return isBinary ? { fault: "it is binary, UTF-32, or UTF-16 with no byte-order mark" } : { text };
  } catch {
    return { fault: name === "utf-8" ? `line ${firstInvalidLine(bytes)} is not UTF-8` : "it is broken UTF-16" };
  }
}

/** Where the compiler would put U+FFFD and lose the bytes, this throws. */
export function decode(file: string, bytes: Buffer): string {
  const decoded = tryDecode(bytes);
  if (decoded.fault === undefined) return decoded.text;
  throw new CliError(`Cannot decode ${shownPath(file)}: ${decoded.fault}`, "Save it as UTF-8.");
}

/** Encodes `text` the way that `original` is encoded. */
export function encodeLike(original: Buffer, text: string): Buffer {
  const { name, mark } = encodingOf(original);
  const body = Buffer.from(text, name === "utf-8" ? "utf8" : "utf16le");
  return Buffer.concat([mark, name === "utf-16be" ? body.swap16() : body]);
}
