import { lintExample } from "./demo/lint-example.mjs";

try {
  const { eslint, results } = await lintExample();
  const formatter = await eslint.loadFormatter("stylish");
  console.log("Linting rules-docs/example, a small shop that compiles without an error. Its faults are on purpose.");
  console.log(await formatter.format(results));
} catch (error) {
  console.error(`ESLint could not lint the example: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
}
