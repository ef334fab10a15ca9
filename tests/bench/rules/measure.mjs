// One measurement in a process of its own: `node measure.mjs <floor|peer|plugin> <folder> [edits] [files…]`.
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
const eslint = new (require("eslint").ESLint)({
  cwd,
  allowInlineConfig: false,
  overrideConfigFile: true,
  overrideConfig: { ...configs[mode](), files: ["**/*.{ts,tsx}"], languageOptions: { parser, parserOptions } },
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
  const reports = countReports(await eslint.lintFiles(["src/**/*.ts*"]));
  return { reports, seconds: cpuSeconds(), megabytes: process.resourceUsage().maxRSS / 1024 };
}

async function lintEdits(count) {
  const edit = async (step) => {
    const filePath = path.join(cwd, edited[step % edited.length]);
    const text = `${fs.readFileSync(filePath, "utf8")}\nexport const edit = ${step};\n`;
    countReports(await eslint.lintText(text, { filePath }));
  };
  const heapMegabytes = () => (globalThis.gc(), process.memoryUsage().heapUsed / 2 ** 20);
  const warmUp = Math.max(2 * edited.length, count / 10);
  for (let step = 0; step < warmUp; step++) await edit(step);
  const heapBefore = heapMegabytes();
  const start = cpuSeconds();
  for (let step = 0; step < count; step++) await edit(warmUp + step);
  return { seconds: (cpuSeconds() - start) / count, heapBefore, heapAfter: heapMegabytes() };
}

console.log(JSON.stringify(await (edits ? lintEdits(Number(edits)) : lintAll())));
