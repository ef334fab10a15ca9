// The fixture's declarations were emitted with the runtime of commit 6472572, and reports.txt is what that commit
// reported on use.ts. Never regenerate them: they stand for the files that users have published.
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { lint } from "../lint-marked.js";
import { fixtureDir } from "../rule-tester.js";
import { compilerErrors, projectWith } from "../temp-project.js";

const read = (file) => fs.readFileSync(path.join(fixtureDir("released"), file), "utf8");
const { folder } = projectWith({ "domain.d.ts": read("domain.d.ts") }, { options: { skipLibCheck: false } });

it("compiles declarations in fact format 1, and gives the reports that the release gave", () => {
  expect(compilerErrors(folder, read("use.ts"))).toEqual([]);
  const reports = lint(folder, read("use.ts")).map(({ line, ruleId }) => `${line} ${ruleId}`);
  expect(reports).toEqual(read("reports.txt").trim().split("\n"));
});
