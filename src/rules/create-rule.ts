import { ESLintUtils, type TSESLint } from "@typescript-eslint/utils";
import { logOverflow } from "../brands/limits.js";

// The package has no web site, so a rule links to the page that is installed with it.
const createPlainRule = ESLintUtils.RuleCreator(
  (name: string): string => new URL(`../../rules-docs/${name}.md`, import.meta.url).href,
);

/** The checker recurses, so a question out of source order can overflow the stack on code that compiles. */
function survivingOverflow(listeners: TSESLint.RuleListener, rule: string): TSESLint.RuleListener {
  const guard = (listener: (node: never) => void) => (node: never) => {
    try {
      listener(node);
    } catch (error) {
      if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
      logOverflow(rule);
    }
  };
  return Object.fromEntries(Object.entries(listeners).map(([selector, listener]) => [selector, guard(listener!)]));
}

export const createRule: typeof createPlainRule = (rule) =>
  createPlainRule({
    ...rule,
    create: (context, options) => survivingOverflow(rule.create(context, options), context.id),
  });
