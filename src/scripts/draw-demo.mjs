import fs from "node:fs";
import { lintExample } from "./demo/lint-example.mjs";
import { pictureOf } from "./demo/picture.mjs";

const { results } = await lintExample();
fs.writeFileSync(new URL("../../rules-docs/demo.svg", import.meta.url), pictureOf(results));
