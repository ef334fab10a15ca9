import vm from "node:vm";
import { LIMITS } from "./limits.js";
import { currentRun, giveUp, step, type Run } from "./run.js";

/** Each timer starts a thread, which is worth about this many steps. */
const TIMER_STEPS = 50;

let timer: { context: { action?: () => void }; script: vm.Script } | undefined;

/** `node:vm` serves only as a timer: it alone can interrupt a RegExp. The script is this fixed call. */
function within<T>(milliseconds: number, action: () => T): { value: T } | undefined {
  timer ??= { context: vm.createContext({}), script: new vm.Script("action()") };
  let finish: (() => T) | undefined;
  timer.context.action = () => {
    try {
      const value = action();
      finish = () => value;
    } catch (error) {
      finish = () => {
        throw error;
      };
    }
  };
  try {
    timer.script.runInContext(timer.context, { timeout: Math.max(1, Math.ceil(milliseconds)) });
  } catch {
    // The action's own errors are caught above, so this is the timeout.
  } finally {
    timer.context.action = undefined;
  }
  return finish && { value: finish() };
}

/** Runs host code under the RegExp time cap, and gives `undefined` past it. The code must not use the checker. */
export function withinRegExpTime<T>(action: () => T): { value: T } | undefined {
  return within(LIMITS.regExpMilliseconds, action);
}

/** Runs code whose steps cannot be counted, and charges its time to one of the run's allowances. */
export function timed<T>(allowance: keyof Run["milliseconds"], action: () => T): T {
  const run = currentRun();
  if (run.timed) return action();
  step(TIMER_STEPS);
  if (run.milliseconds[allowance] <= 0) giveUp("limit");
  run.timed = true;
  try {
    const result = within(run.milliseconds[allowance], () => {
      const start = performance.now();
      try {
        return action();
      } finally {
        run.milliseconds[allowance] -= performance.now() - start;
      }
    });
    return result ? result.value : giveUp("limit");
  } finally {
    run.timed = false;
  }
}
