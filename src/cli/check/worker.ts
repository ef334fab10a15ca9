// The process that holds the compiler. It answers one request at a time, and the command itself stays small.
import createDebug from "debug";
import { CliError, summaryOf } from "../cli-error.js";
import { Recorder } from "./cache/recorder.js";
import type { Request, Session } from "./session.js";

export type Reply = { status: string } | { answer: unknown } | { error: string; isExplained: boolean };

const debug = createDebug("eslint-plugin-newtype:cli");
const send = (reply: Reply): void => void process.send!(reply);

async function start(command: Request): Promise<Session> {
  // The recorder must see the compiler load.
  const recorder = command.options.cache ? new Recorder() : undefined;
  const { startSession } = await import("./session.js");
  return startSession(command, (status) => command.showsProgress && send({ status }), recorder);
}

let session: Session | undefined;

async function answer(request: Request): Promise<void> {
  try {
    session ??= await start(request);
    send({ answer: await session(request) });
  } catch (error) {
    debug("%O", error);
    send({ error: summaryOf(error), isExplained: error instanceof CliError });
  }
}

process.on("message", (request: Request) => void answer(request));
// A config may have left a timer or a socket open.
process.on("disconnect", () => process.exit());
