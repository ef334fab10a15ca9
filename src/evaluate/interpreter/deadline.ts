import vm from "node:vm";
import createDebug from "debug";
import { TIME_LIMITS, type TimedWork } from "./limits.js";
import { currentRun, giveUp, step } from "./run.js";

const log = createDebug("eslint-plugin-newtype:interpreter");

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

/** Runs code whose steps cannot be counted, and gives up if it exceeds its `TIME_LIMITS`. */
export function timed<T>(work: TimedWork, action: () => T): T {
  const run = currentRun();
  // Charged even where a timer is running already, since that depends on who first read a constant.
  step(TIMER_STEPS);
  if (run.timed) return action();
  const [{ milliseconds }, { reserveSpent }] = [run.budget, run.project];
  const { allowance, reserve } = TIME_LIMITS[work];
  const allowed = Math.max(0, allowance - milliseconds[work]);
  const timeout = allowed + Math.max(0, reserve - reserveSpent[work]);
  let elapsed = timeout;
  const measured = (): T => {
    const start = performance.now();
    try {
      return action();
    } finally {
      elapsed = performance.now() - start;
    }
  };
  run.timed = true;
  try {
    const result = timeout > 0 ? within(timeout, measured) : undefined;
    if (result) return result.value;
    log("A %s call was stopped by the clock after %d ms, so its result is unknown.", work, Math.round(timeout));
    return giveUp("limit");
  } finally {
    run.timed = false;
    milliseconds[work] += elapsed;
    reserveSpent[work] += Math.max(0, elapsed - allowed);
  }
}
