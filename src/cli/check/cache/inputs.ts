import { createHash } from "node:crypto";
import fs from "node:fs";

/** What a run learnt from outside itself: the answer to each question, such as `content /app/src/id.ts`. */
export type Inputs = Record<string, string>;

export function digest(data: string | Buffer): string {
  return createHash("sha1").update(data).digest("base64");
}

// A config may set variables and then read them.
const variables = { ...process.env };

const ANSWERS = {
  kind(file: string): string {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return stats ? (stats.isDirectory() ? "folder" : "file") : "none";
  },
  // Times and sizes would be quicker, but they miss a fast edit and differ in every checkout.
  content: (file: string): string => (fs.statSync(file).isFile() ? digest(fs.readFileSync(file)) : "none"),
  listing(folder: string): string {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    return digest(entries.map((entry) => entry.name + (entry.isDirectory() ? "/" : "")).join("\0"));
  },
  target: (file: string): string => fs.realpathSync.native(file),
  // A variable may hold a secret.
  variable: (name: string): string => (variables[name] === undefined ? "none" : digest(variables[name])),
};

export type Topic = keyof typeof ANSWERS;

export function answerTo(question: string): string {
  const gap = question.indexOf(" ");
  try {
    return ANSWERS[question.slice(0, gap) as Topic](question.slice(gap + 1));
  } catch {
    return "none";
  }
}

/** A question that got two answers in one run is given one that never holds. */
export function addInput(inputs: Inputs, question: string, answer: string): void {
  inputs[question] = (inputs[question] ?? answer) === answer ? answer : "changed";
}

export function joinedInputs(first: Inputs, second: Inputs): Inputs {
  const all = { ...first };
  for (const question in second) addInput(all, question, second[question]!);
  return all;
}

/** Makes a test of whether inputs still hold. It asks each question once, as projects share most of theirs. */
export function inputChecker(): (inputs: Inputs) => boolean {
  const answers: Inputs = {};
  return (inputs) => Object.keys(inputs).every((one) => (answers[one] ??= answerTo(one)) === inputs[one]);
}
