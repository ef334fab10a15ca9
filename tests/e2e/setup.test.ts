import { expect, test } from "vitest";
import { createApp, tsconfig } from "./support/app.js";
import { CAST, CONSTRUCTED, FAULTS, FAULTY_FILES, report } from "./support/faults.js";
import { sectionOf } from "./support/guides.js";

const filesUnder = (heading: string) => sectionOf("setup.md", heading).files;

test("the three configs report a fault for each recommended rule, and let a test cast a literal", async () => {
  const app = createApp(FAULTY_FILES);
  expect(await app.lint()).toEqual(FAULTS);
  const rules = await app.run(`node -p 'Object.keys(require("eslint-plugin-newtype").configs.recommended.rules) + ""'`);
  expect(new Set(FAULTS.map(({ rule }) => rule))).toEqual(new Set(rules.split(",")));
});

test("a file outside every tsconfig is linted, and other typed rules get its types too", async () => {
  const app = createApp({
    "eslint.config.mjs": `import newtype from "eslint-plugin-newtype";
      import { plugin } from "typescript-eslint";
      const typed = { files: ["**/*.ts"], plugins: { ts: plugin }, rules: { "ts/await-thenable": "error" } };
      export default [newtype.configs.setup, newtype.configs.recommended, typed];`,
    "scripts/seed.ts": `${CAST.replace("./", "../src/")}await 1;\n`,
    "vitest.config.ts": "export default {};\n",
  });
  expect(await app.lint()).toMatchObject([
    report("scripts/seed.ts", "no-brand-cast", "name as UserId", "UserId"),
    { rule: "ts/await-thenable" },
  ]);
});

test("the rules join a typescript-eslint config", async () => {
  const app = createApp({ ...filesUnder("With typed linting already on"), "src/owner.ts": `${CAST}await 1;\n` });
  expect(await app.lint()).toMatchObject([
    report("src/owner.ts", "no-brand-cast", "name as UserId", "UserId"),
    { rule: "@typescript-eslint/await-thenable" },
  ]);
});

test("JavaScript files are checked", async () => {
  const app = createApp({
    ...filesUnder("JavaScript files"),
    "tsconfig.json": tsconfig({ allowJs: true }),
    "src/users.ts": 'import type { UserId } from "./ids.js";\nexport const load = (id: UserId) => id;\n',
    "src/main.js": 'import { load } from "./users.js";\nload("u_1");\n',
  });
  expect(await app.lint()).toEqual([report("src/main.js", "no-raw-primitive", '"u_1"', "UserId")]);
});

test("a Vue component's script is checked", async () => {
  const app = createApp({
    ...filesUnder("Vue"),
    "tsconfig.json": tsconfig({ module: "preserve" }, ["src/**/*.ts", "src/**/*.vue"]),
    "src/Owner.vue": `<template>
  <p @click="port = Port(80)">{{ owner }}</p>
</template>

<script setup lang="ts">
import { computed, ref } from "vue";
import { Port, type UserId } from "./ids.js";
const props = defineProps<{ name: string; known: UserId }>();
const owner = computed(() => props.name as UserId);
const same = computed<UserId>(() => props.known);
const port = ref(Port(70000));
port.value = Port(443);
</script>
`,
  });
  expect(await app.lint()).toEqual([
    report("src/Owner.vue", "no-brand-cast", "props.name as UserId", "UserId"),
    report("src/Owner.vue", "valid-refined-literal", "70000", "Port"),
  ]);
});

test("a Svelte component's script and markup are checked", async () => {
  const app = createApp({
    ...filesUnder("Svelte"),
    "tsconfig.json": tsconfig({ module: "preserve" }, ["src/**/*.ts", "src/**/*.svelte"]),
    "src/Owner.svelte": `<script lang="ts">
  import { Port, type UserId } from "./ids.js";
  let { name, known, others }: { name: string; known: UserId; others: UserId[] } = $props();
  const owner = $derived(name as UserId);
  const same: UserId = $derived(known);
  let port: Port = $state(Port(443));
  const label = (id: UserId) => id.toUpperCase();
</script>

<button onclick={() => (port = Port(70000))}>{label(owner)} {label(same)}</button>
{#each others as other (other)}<p>{label(other)}</p>{/each}
<p>{label(JSON.parse(name))}</p>
`,
    "src/Props.svelte": `<script lang="ts">
  import type { UserId } from "./ids.js";
  let { id = $bindable() }: { id: UserId } = $props();
</script>
`,
    "src/WithoutRunes.svelte": `<script lang="ts">
  import type { UserId } from "./ids.js";
  export let id: UserId;
  $: copy = id;
</script>
`,
  });
  expect(await app.lint()).toEqual([
    report("src/Owner.svelte", "no-brand-cast", "name as UserId", "UserId"),
    report("src/Owner.svelte", "valid-refined-literal", "70000", "Port"),
    report("src/Owner.svelte", "no-raw-primitive", "JSON.parse(name)", "UserId"),
  ]);
});

test("bulk suppressions let old faults stay and block new ones", async () => {
  const [suppress, prune] = sectionOf("setup.md", "Existing code").commands;
  const app = createApp({ "src/old.ts": CAST });
  await app.run(suppress);
  expect(JSON.parse(app.read("eslint-suppressions.json"))).toEqual({
    "src/old.ts": { "newtype/no-brand-cast": { count: 1 } },
  });

  app.write({ "src/new.ts": CAST });
  expect(await app.lint()).toEqual([report("src/new.ts", "no-brand-cast", "name as UserId", "UserId")]);

  app.write({ "src/new.ts": CONSTRUCTED, "src/old.ts": CONSTRUCTED });
  await app.run(prune);
  expect(JSON.parse(app.read("eslint-suppressions.json"))).toEqual({});
});
