import { showProgress } from "../terminal.js";
import { Cache } from "./cache/cache.js";
import type { ProjectEntry } from "./cache/relint.js";
import type { FileOutcome, ProjectOutcome } from "./lint-project.js";
import { projectsToRead, type Selector } from "./selection.js";
import type { Command, Plan } from "./session.js";
import { WorkerDied, Workers } from "./workers.js";

/** A project's outcome, or why it has none. */
export type Finished = { configFile: string } & (ProjectOutcome | { failure: string });

/** Gives each project as soon as it and those before it are done, so that the order is always the same. */
export async function* finishedProjects(
  command: Command,
  selectors: Selector[],
  onPlan: (plan: Plan) => void,
): AsyncGenerator<Finished> {
  const workers = new Workers();
  const cache = command.options.cache ? new Cache(command, selectors) : undefined;
  try {
    const find = (): Promise<Plan> => workers.ask(command, showProgress);
    const plan = await (cache ? cache.plan(find) : find());
    onPlan(plan);
    const projects = projectsToRead(plan.projects, selectors);
    const pending = projects.map(async (project, index): Promise<Finished> => {
      const { configFile } = project;
      const request = { ...command, configFile };
      const place = projects.length > 1 ? `[${index + 1}/${projects.length}] ` : "";
      const onStatus = (status: string): void => showProgress(place + status);
      const lint = async (known?: FileOutcome[]): Promise<ProjectOutcome> => {
        const outcome = await workers.ask<ProjectOutcome>({ ...request, known }, onStatus, (one) => one.isPartial);
        return outcome.isPartial ? lint(outcome.files) : outcome;
      };
      const relint = async (earlier?: ProjectEntry): Promise<ProjectEntry> => {
        const entry = await workers.ask<ProjectEntry>(
          { ...request, earlier },
          onStatus,
          (one) => one.outcome.isPartial,
        );
        if (!entry.outcome.isPartial) return entry;
        // A worker starts afresh where it cannot trust the earlier verdicts, which must not go on for ever.
        const isStuck = earlier?.outcome.isPartial && entry.outcome.files.length <= earlier.outcome.files.length;
        if (isStuck) throw new WorkerDied("it ran out of memory");
        return relint(entry);
      };
      try {
        const outcome = await (cache ? cache.outcomeOf(project, relint) : lint());
        return { configFile, ...outcome };
      } catch (error) {
        if (error instanceof WorkerDied) return { configFile, failure: error.message };
        throw error;
      }
    });
    // An error is thrown when its project's turn comes.
    void Promise.allSettled(pending);
    for (const project of pending) yield await project;
  } finally {
    workers.stop();
  }
}
