import { counted } from "../terminal.js";
import type { BrandEntry, GainEntry, Suppression } from "./entries.js";
import { excerpt } from "./source-text.js";

const SUPPRESSIONS: Record<Suppression, string> = {
  comment: "suppressed by a comment",
  "suppressions-file": "suppressed in eslint-suppressions.json",
  config: "allowed by the config",
};

function aligned(rows: string[][], indent = ""): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  return rows
    .map((row) => indent + row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  "))
    .map((line) => line.trimEnd())
    .join("\n");
}

function gainCount(gains: GainEntry[]): string {
  const suppressed = gains.filter(({ suppressedBy }) => suppressedBy).length;
  return suppressed > 0 ? `${gains.length} (${suppressed} suppressed)` : String(gains.length);
}

function firstOf([first = "none", ...others]: string[]): string {
  return others.length > 0 ? `${first} (+${others.length})` : first;
}

function summaryRow(brand: BrandEntry): string[] {
  const { name, kind, checked, base, unit, companions, makers, constraints, schema, gains } = brand;
  return [
    name,
    [kind, base && excerpt(base, 20), unit && `in ${unit}`].filter(Boolean).join(" "),
    firstOf(companions),
    firstOf(makers.map((maker) => maker.name)),
    gainCount(gains),
    checked ? constraints.join("; ") || excerpt(schema ?? "checked", 60) : "none (a label)",
  ];
}

function details({ name, gains, suggestedCompanions }: BrandEntry): string {
  const rows = gains.map(({ file, line, column, rule, code, suppressedBy }) => [
    `${file}:${line}:${column}`,
    rule,
    code,
    suppressedBy ? SUPPRESSIONS[suppressedBy] : "",
  ]);
  const advice = suggestedCompanions.map(
    ({ file, tag }) => `  ${file} looks like more of its makers. If it is, add this line at its top:\n    ${tag}`,
  );
  return [`${name} is gained outside its companion:`, aligned(rows, "  "), ...advice].join("\n");
}

export function tableOf(brands: BrandEntry[]): string {
  if (brands.length === 0) return "The project has no brands.";
  const gained = brands.filter(({ gains }) => gains.length > 0);
  return [
    aligned([["Brand", "Kind", "Companion", "Maker", "Gained outside", "Constraints"], ...brands.map(summaryRow)]),
    ...gained.map(details),
    `${counted(brands.length, "brand")}, ${gained.length || "none"} gained outside a companion.`,
  ].join("\n\n");
}
