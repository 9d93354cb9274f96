import { fileURLToPath } from "node:url";
import { Command, CommanderError } from "commander";
import { VERSION } from "../files/version.js";
import { printable } from "../report/format.js";
import { InputError, InternalError, Interrupted, RuleViolation } from "../simulator/errors.js";
import { limitRuns } from "../simulator/run-limit.js";
import { warnOfRepeats, withRunLimitFlag } from "./options.js";
import { survivePipes, warn } from "./output.js";

/** Takes a command's exit code. */
export type Finish = (code: number) => void;
type AddCommands = (program: Command, finish: Finish) => void;

const PLAYING = ["run", "reproduce", "sweep", "worker", "report", "search"];

function buildProgram(addCommands: AddCommands, finish: Finish): Command {
  const program = new Command("hindsight")
    .description("A simulator for the competitive analysis of online algorithms")
    .version(VERSION)
    .exitOverride();
  addCommands(program, finish);
  for (const command of program.commands)
    warnOfRepeats(withRunLimitFlag(command, PLAYING.includes(command.name())), warn);
  return program.hook("preAction", (_, command) => limitRuns(command.opts().runLimit));
}

/** The place in a user's own file at which a policy or an adversary threw. */
function originOf({ cause }: RuleViolation): string {
  const frames = [
    ...((cause instanceof Error && cause.stack) || "").matchAll(
      /^\s+at (?:.*\()?(?:file:\/\/)?(.+?:\d+):\d+\)?$/gm,
    ),
  ].map(([, place]) => place);
  // A view that refuses a question throws from inside this package.
  const ours = new URL("..", import.meta.url);
  const frame =
    frames.find(
      (place) => ![ours.pathname, fileURLToPath(ours)].some((folder) => place.startsWith(folder)),
    ) ?? frames[0];
  return frame && !frame.startsWith("node:") ? ` (at ${frame})` : "";
}

/** Runs one of these commands, and returns the exit code. */
export async function runProgram(addCommands: AddCommands, args: readonly string[]): Promise<number> {
  survivePipes();
  let code = 0;
  try {
    await buildProgram(addCommands, (result) => {
      code = result;
    }).parseAsync(args, { from: "user" });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof InputError || error instanceof Interrupted)
      console.error(`error: ${printable(error.message)}`);
    else if (error instanceof RuleViolation)
      console.error(`error: ${printable(error.message + originOf(error))}`);
    else if (error instanceof InternalError) console.error(`internal error: ${printable(error.message)}`);
    else throw error;
    return error instanceof InputError ? 2 : error instanceof Interrupted ? 130 : 1;
  }
}
