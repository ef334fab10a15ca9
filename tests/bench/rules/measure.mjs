// One measurement in a process of its own: `node measure.mjs <floor|peer|plugin> <folder> [edits] [files…]`.
// With edits, several modes may be joined by commas.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const [mode, cwd, edits, ...edited] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const { parser, plugin: peer } = require("typescript-eslint");

const loadTypes = { create: (context) => (context.sourceCode.parserServices.program.getTypeChecker(), {}) };
const peerRules = ["argument", "assignment", "return", "type-assertion"].map((name) => [`peer/no-unsafe-${name}`, 2]);
const configs = {
  floor: () => ({ plugins: { floor: { rules: { loadTypes } } }, rules: { "floor/loadTypes": 2 } }),
  peer: () => ({ plugins: { peer }, rules: Object.fromEntries(peerRules) }),
  plugin: () => require("eslint-plugin-newtype").configs.recommended,
};
const parserOptions = { projectService: true, tsconfigRootDir: cwd, disallowAutomaticSingleRunInference: true };
const eslintFor = (name) =>
  new (require("eslint").ESLint)({
    cwd,
    allowInlineConfig: false,
    overrideConfigFile: true,
    overrideConfig: { ...configs[name](), files: ["**/*.{ts,tsx}"], languageOptions: { parser, parserOptions } },
  });

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function countReports(results) {
  const messages = results.flatMap((result) => result.messages);
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new Error(fatal.message);
  return messages.length;
}

async function lintAll() {
  const reports = countReports(await eslintFor(mode).lintFiles(["src/**/*.ts*"]));
  return { reports, seconds: cpuSeconds(), megabytes: process.resourceUsage().maxRSS / 1024 };
}

/** The modes take turns at each edit, so that a slow spell hits them alike. Each turn gets a new program and checker. */
async function lintEdits(count) {
  const linters = mode.split(",").map((name) => ({ name, eslint: eslintFor(name), seconds: 0 }));
  const edit = async (step) => {
    const filePath = path.join(cwd, edited[step % edited.length]);
    const round = Math.floor(step / edited.length);
    for (const linter of round % 2 ? linters.toReversed() : linters) {
      const text = `${fs.readFileSync(filePath, "utf8")}\nexport const edit = "${linter.name} ${step}";\n`;
      const start = cpuSeconds();
      countReports(await linter.eslint.lintText(text, { filePath }));
      linter.seconds += cpuSeconds() - start;
    }
  };
  const heapMegabytes = () => (globalThis.gc(), process.memoryUsage().heapUsed / 2 ** 20);
  // An editor's process lives for days, so the compiling of code that has just become warm is left out.
  const warmUp = Math.min(count / 2, 50);
  for (let step = 0; step < warmUp; step++) await edit(step);
  const heapBefore = heapMegabytes();
  for (const linter of linters) linter.seconds = 0;
  for (let step = 0; step < count; step++) await edit(warmUp + step);
  const seconds = Object.fromEntries(linters.map(({ name, seconds }) => [name, seconds / count]));
  return { ...seconds, heapBefore, heapAfter: heapMegabytes() };
}

console.log(JSON.stringify(await (edits ? lintEdits(Number(edits)) : lintAll())));
