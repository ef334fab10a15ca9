import type { Cause } from "./causes.js";

/** A shorter list is quicker to read than to summarise. */
const FEWEST_REPORTS = 10;
const FEWEST_PER_CAUSE = 3;
const MOST_CAUSES = 5;

/** Names the commonest causes of a run's reports, unless there are too few to matter. */
export function summaryOfCauses(causes: Cause[], reportCount: number): string | undefined {
  const tallies = new Map<string, Cause & { count: number }>();
  for (const cause of causes) {
    const key = `${cause.subject}\n${cause.step}`;
    tallies.set(key, { ...cause, count: (tallies.get(key)?.count ?? 0) + 1 });
  }
  const commonest = [...tallies.values()]
    .filter(({ count }) => count >= FEWEST_PER_CAUSE)
    .sort((a, b) => b.count - a.count || a.subject.localeCompare(b.subject, "en"))
    .slice(0, MOST_CAUSES);
  if (reportCount < FEWEST_REPORTS || commonest.length === 0) return undefined;

  const covered = commonest.reduce((sum, { count }) => sum + count, 0);
  const width = String(commonest[0]!.count).length + 2;
  return [
    `Where to start (${covered} of the ${reportCount} reports):`,
    ...commonest.flatMap(({ subject, step, count }) => [
      `${String(count).padStart(width)}  ${subject}.`,
      `${" ".repeat(width)}  ${step}`,
    ]),
  ].join("\n");
}
