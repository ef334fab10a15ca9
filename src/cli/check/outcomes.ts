import { showProgress } from "../terminal.js";
import type { ProjectOutcome } from "./lint-project.js";
import { projectsToRead, type Listing, type Selector } from "./selection.js";
import type { Command } from "./worker.js";
import { WorkerDied, Workers } from "./workers.js";

/** A project's outcome, or why it has none. */
export type Finished = { configFile: string } & (ProjectOutcome | { failure: string });

/** Gives each project as soon as it and those before it are done, so that the order is always the same. */
export async function* finishedProjects(command: Command, selectors: Selector[]): AsyncGenerator<Finished> {
  const workers = new Workers();
  try {
    const projects = projectsToRead(await workers.ask<Listing[]>(command, showProgress), selectors);
    const pending = projects.map(async ({ configFile }, index): Promise<Finished> => {
      const place = projects.length > 1 ? `[${index + 1}/${projects.length}] ` : "";
      try {
        const onStatus = (status: string): void => showProgress(place + status);
        return { configFile, ...(await workers.ask<ProjectOutcome>({ ...command, configFile }, onStatus)) };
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
