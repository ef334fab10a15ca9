import { ESLintUtils } from "@typescript-eslint/utils";

// The package has no web site, so a rule links to the page that is installed with it.
export const createRule = ESLintUtils.RuleCreator(
  (name: string): string => new URL(`../../rules-docs/${name}.md`, import.meta.url).href,
);
