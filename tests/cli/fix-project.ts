import { expect } from "vitest";

export const label = (name, base = "string") => `export type ${name} = ${base} & { readonly __brand: "${name}" };\n`;

/** Fixes a project, and proves that it compiles, prints what it printed before, and leaves a second run nothing to do. */
export function expectFaithfulFix(project, entry, ...compilerArgs) {
  const before = project.run(entry, ...compilerArgs);
  expect(before).not.toBe("");
  const result = project.cli("fix", "--write");
  expect(result.stderr).toMatch(/^Repaired/);
  expect(project.run(entry, ...compilerArgs)).toBe(before);
  expect(project.cli("fix")).toMatchObject({ stdout: "", status: result.status });
  return result;
}

/** The code of each line that the summary lists under a reason. */
export function leftFor(project, stderr, reason) {
  const section = stderr.split("\n\n").find((each) => each.split("\n")[0].includes(reason)) ?? "";
  return [...section.matchAll(/^ {2}(\S+):([\d, ]+?) {2}/gm)].flatMap(([, file, lines]) =>
    lines.split(", ").map((line) => project.read(file).split("\n")[line - 1].trim()),
  );
}
