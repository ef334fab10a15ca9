import type { Rule } from "./rule.js";

interface Metadata extends Pick<Rule, "type" | "messages" | "hasSuggestions"> {
  docs: { description: string; url: string };
  schema: object[];
  defaultOptions?: [object];
}

/** A rule's description in the shape that ESLint and its formatters read. */
export function metadataOf({ name, type, description, messages, hasSuggestions, options }: Rule): Metadata {
  // The package has no web site, so a rule links to the page that is installed with it.
  const url = new URL(`../../rules-docs/${name}.md`, import.meta.url).href;
  return {
    type,
    docs: { description, url },
    messages,
    schema: options ? [{ type: "object", additionalProperties: false, properties: options.schema }] : [],
    ...(hasSuggestions && { hasSuggestions }),
    ...(options && { defaultOptions: [options.defaults] }),
  };
}
