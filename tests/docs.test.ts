// The fence of each TypeScript block in the README, the rule pages and the guides to brands and units says how it is checked:
//   ts file=name.ts   A module that the page's other blocks import as "./name.js". No rule may report it.
//   ts right          No rule may report it.
//   ts wrong          The page's rule, or those in `rule=one,two`, must report it, and no other rule may. Where lines
//                     are marked `// ✗`, the reports must be on just those.
// All must compile: the faults worth showing are the ones that the compiler misses. Options are given as a reader would
// give them, in an `/* eslint … */` comment on the first line.
import fs from "node:fs";
import path from "node:path";
import { Linter } from "eslint";
import { beforeAll, describe, expect, test } from "vitest";
import plugin from "../src/index.js";
import { anchorsOf, codeBlocksOf, pages, relativeLinksOf, root } from "./markdown.js";
import { parserOptionsFor } from "./rule-tester.js";
import { createProject } from "./runtime/project.js";

const rulePages = Object.keys(plugin.rules).map((rule) => `rules-docs/${rule}.md`);
const OPTIONS_COMMENT = /^\/\* eslint .*\*\//;

// Each page is a project of its own, or one page's `Email` would be a duplicate of another's.
describe.each([...rulePages, "rules-docs/guides/brands.md", "rules-docs/guides/units.md", "README.md"])(
  "%s",
  (page) => {
    const blocks = codeBlocksOf(page).map((block) => ({
      ...block,
      file: block.labels.file ?? `line-${block.line}.ts`,
    }));
    let project, complaints;

    beforeAll(() => {
      project = createProject({ libraries: ["zod", "ts-pattern"] });
      for (const { file, code } of blocks) project.write(file, code);
      const files = blocks.map(({ file }) => file);
      // This also writes the tsconfig that the parser reads.
      complaints = project.compile(files, { noEmit: true, skipLibCheck: true });
      return project.remove;
    });

    function lint(file, code) {
      const parserOptions = parserOptionsFor(project.folder);
      const config = [plugin.configs.setup, plugin.configs.strict, { languageOptions: { parserOptions } }];
      return new Linter({ cwd: project.folder }).verify(code, config, project.at(file));
    }
    const shown = (reports) => reports.map(({ line, ruleId, message }) => `${line}: ${ruleId}: ${message}`);

    test("its examples compile", () => expect(complaints).toBe(""));

    test("it has wrong and right examples, and no block without a label", () => {
      expect(blocks.filter(({ labels }) => !labels.file && !labels.wrong && !labels.right)).toEqual([]);
      expect(blocks.some(({ labels }) => labels.wrong)).toBe(true);
      expect(blocks.some(({ labels }) => labels.right)).toBe(true);
    });

    test.each(blocks.filter(({ labels }) => labels.wrong))("line $line is reported", ({ file, code, labels }) => {
      const reports = lint(file, code);
      const ruleIds = (labels.rule ?? path.basename(page, ".md")).split(",").map((rule) => `newtype/${rule}`);
      expect(shown(reports.filter((report) => !ruleIds.includes(report.ruleId)))).toEqual([]);
      expect(reports).not.toEqual([]);
      const marked = code.split("\n").flatMap((text, index) => (text.includes("// ✗") ? index + 1 : []));
      if (marked.length > 0) expect(reports.map(({ line }) => line)).toEqual(marked);
    });

    test.each(blocks.filter(({ labels }) => !labels.wrong))("line $line is not reported", ({ file, code }) => {
      expect(shown(lint(file, code))).toEqual([]);
      if (OPTIONS_COMMENT.test(code))
        expect(lint(file, code.replace(OPTIONS_COMMENT, "")), "without its options").not.toEqual([]);
    });
  },
);

test.each(pages)("the relative links of %s resolve", (page) => {
  const isBroken = (link) => {
    const [file, anchor] = link.split("#");
    const target = file ? path.join(path.dirname(page), file) : page;
    return !fs.existsSync(path.join(root, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  expect(relativeLinksOf(page).filter(isBroken)).toEqual([]);
});

test("the README links to every guide", () => {
  const guides = pages.filter((page) => page.startsWith("rules-docs/guides/"));
  expect(relativeLinksOf("README.md")).toEqual(expect.arrayContaining(guides));
});
