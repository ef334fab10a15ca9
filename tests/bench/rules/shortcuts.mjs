// Measures what each shortcut saves on a project, and lists the reports that change without it.
//   node tests/bench/rules/shortcuts.mjs <folder with a tsconfig.json> [--every <n>th file] [off | off:<name>,... ...]
// Work is the number of function calls in TypeScript and in the rules. Unlike time, it is the same in every run.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { parseArgs } from "node:util";
import { compileFunction } from "node:vm";
import { buildSync } from "esbuild";

const require = createRequire(import.meta.url);
const { values, positionals } = parseArgs({ allowPositionals: true, options: { every: { type: "string" } } });
const [folder, ...settings] = positionals;
const calls = new Float64Array(2);

/** Compiles a CommonJS module whose declared functions count their calls. Each call of the result loads it afresh. */
function counting(source, counter, filename) {
  const counted = source.replace(/^\s*function \w+\(.*\) \{$/gm, `$& __calls[${counter}]++;`);
  const run = compileFunction(counted, ["module", "exports", "require", "__filename", "__dirname", "__calls"]);
  return (load) => {
    const module = { exports: {} };
    run(module, module.exports, load, filename, path.dirname(filename), calls);
    return module.exports;
  };
}

const compilerFile = require.resolve("typescript");
const ts = counting(fs.readFileSync(compilerFile, "utf8"), 0, compilerFile)(require);
require.cache[compilerFile] = { exports: ts, loaded: true };

const entries = ["rules/index", "rules/rule", "compiler/model", "compiler/shortcuts", "brands/settings"];
const { outputFiles } = buildSync({
  stdin: {
    contents: entries.map((entry) => `export * from "./${entry}.js";`).join("\n"),
    resolveDir: path.resolve(import.meta.dirname, "../../../src"),
  },
  bundle: true,
  format: "cjs",
  platform: "node",
  packages: "external",
  ignoreAnnotations: true,
  define: { "import.meta.url": JSON.stringify(import.meta.url), "import.meta.dirname": "__dirname" },
  write: false,
});
const loadRules = counting(outputFiles[0].text, 1, import.meta.filename);

const { config } = ts.readConfigFile(path.join(folder, "tsconfig.json"), ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, path.resolve(folder));
const host = ts.createCompilerHost(options, true);
const parse = host.getSourceFile;
const parsed = new Map();
host.getSourceFile = (name, ...rest) => parsed.get(name) ?? parsed.set(name, parse(name, ...rest)).get(name);
const sample = fileNames.filter((_, index) => index % Number(values.every ?? 1) === 0);

function lint(setting) {
  process.env.NEWTYPE_SHORTCUTS = setting;
  const { recommendedRules, findingsOf, modelOf, readSettings } = loadRules(require);
  // A new program has a new checker, which has worked nothing out yet.
  const program = ts.createProgram(fileNames, options, host);
  const model = modelOf(program, readSettings(undefined), [folder]);
  const reports = new Set();
  calls.fill(0);
  for (const file of sample.map((name) => program.getSourceFile(name))) {
    for (const rule of Object.values(recommendedRules)) {
      for (const { node, messageId, data } of findingsOf(rule, { model, file })) {
        const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
        const words = Object.values(data).filter((value) => typeof value === "string");
        reports.add(`${path.relative(folder, file.fileName)}:${line} ${rule.name} ${messageId} ${words.join(" | ")}`);
      }
    }
  }
  return { setting, reports, compiler: calls[0], rules: calls[1] };
}

function print({ setting, reports, compiler, rules }, base) {
  const millions = (count) => `${(count / 1e6).toFixed(2)}M`;
  const added = (100 * ((compiler + rules) / (base.compiler + base.rules) - 1)).toFixed(1);
  console.log(`${setting}: ${added}% more work (TypeScript ${millions(compiler)}, rules ${millions(rules)})`);
  const gained = [...reports].filter((report) => !base.reports.has(report));
  const lost = [...base.reports].filter((report) => !reports.has(report));
  for (const report of gained) console.log(`  + ${report}`);
  for (const report of lost) console.log(`  - ${report}`);
  if (gained.length + lost.length > 0) process.exitCode = 1;
}

const base = lint("on");
print(base, base);
console.log(`${base.reports.size} reports`);
const eachAlone = Object.keys(loadRules(require).shortcuts).map((name) => `off:${name}`);
for (const setting of settings.length > 0 ? settings : ["off", ...eachAlone]) print(lint(setting), base);
