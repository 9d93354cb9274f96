import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { Command, CommanderError } from "commander";
import { CODE } from "../../base/package.js";
import { VERSION } from "../../io/version.js";
import { printable } from "../../report/format.js";
import {
  Foul,
  InputError,
  InstanceError,
  InternalError,
  Interrupted,
  messageOf,
  RuleViolation,
  tracebackOf,
} from "../../simulator/errors.js";
import { limitRuns } from "../../simulator/run-limit.js";
import { warnOfRepeats, withRunLimitFlag } from "./options.js";
import { lostOutput, survivePipes, warn } from "./output.js";

/** Takes a command's exit code. */
export type Finish = (code: number) => void;
type AddCommands = (program: Command, finish: Finish) => void;

/** The exit codes beside 0. */
export const EXIT = { failed: 1, usage: 2, internal: 3, interrupted: 130 } as const;

const PLAYING = ["run", "reproduce", "sweep", "worker", "report", "search", "refute", "check"];

/** A file of another package, or the command's own launcher. */
const LIBRARY = /node_modules[\\/](?!hindsight-sim)|bin[\\/]hindsight\.js/;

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

/** The place in a user's own file at which something was thrown, if it was. */
function placeOf(thrown: unknown): string | undefined {
  if (!(thrown instanceof Error)) return undefined;
  const frames = [
    ...(thrown.stack ?? "").matchAll(/^\s+at (?:.*\(|async )?(?:file:\/\/)?(.+?:\d+):\d+\)?$/gm),
  ];
  // A view that refuses a question throws from inside this package.
  const folders = [CODE.pathname, fileURLToPath(CODE)];
  return frames
    .map(([, place]) => place)
    .find(
      (place) =>
        isAbsolute(place) && !folders.some((folder) => place.startsWith(folder)) && !LIBRARY.test(place),
    );
}

function withPlace(message: string, thrown: unknown): string {
  const place = placeOf(thrown);
  return printable(place ? `${message} (at ${place})` : message);
}

function hintOn(error: Error): string {
  const lacksSetup =
    error instanceof InstanceError && error.path[0] === "setup" && error.reason === "is missing";
  return lacksSetup ? `; give it with --set ${String(error.path[1])}=VALUE` : "";
}

/** No code but `failed` says anything about a claim, a bound or a player. */
function exitCodeOf(error: unknown): number {
  if (error instanceof InputError) return EXIT.usage;
  if (error instanceof Interrupted) return EXIT.interrupted;
  return error instanceof RuleViolation ? EXIT.failed : EXIT.internal;
}

/** Milliseconds for what a user's code has left running, such as the writing of a log: after success, and after a failure. */
const [LINGERING, LINGERING_AFTER_FAILURE] = [2000, 200];

/** A server, a timer or a program that a player has started must not keep the command from ending. */
function endSoon(code: number): void {
  const end = async (): Promise<void> => {
    (await import("../../io/children.js")).endChildren();
    process.stdout.write("", () => process.stderr.write("", () => process.exit()));
  };
  setTimeout(end, code === 0 ? LINGERING : LINGERING_AFTER_FAILURE).unref();
}

/** Runs one of these commands, and returns the exit code. The process then ends. */
export async function runProgram(addCommands: AddCommands, args: readonly string[]): Promise<number> {
  survivePipes();
  const code = await outcomeOf(addCommands, args);
  const lost = await lostOutput();
  if (lost !== undefined) console.error(`error: ${printable(lost)}`);
  endSoon(code);
  return lost === undefined ? code : EXIT.usage;
}

async function outcomeOf(addCommands: AddCommands, args: readonly string[]): Promise<number> {
  let code = 0;
  try {
    await buildProgram(addCommands, (result) => {
      code = result;
    }).parseAsync(args, { from: "user" });
    return code;
  } catch (thrown) {
    // An adversary's foul that names no adversary is that of a fixed input.
    const isInputs = thrown instanceof Foul && thrown.culprit === "adversary";
    const error = isInputs ? new InputError(`the referee refuses the input: ${thrown.message}`) : thrown;
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.usage;
    for (const line of tracebackOf((error as Error | undefined)?.cause)) console.error(printable(line));
    if (error instanceof InputError || error instanceof Interrupted)
      console.error(`error: ${printable(error.message + hintOn(error))}`);
    else if (error instanceof RuleViolation) console.error(`error: ${withPlace(error.message, error.cause)}`);
    else if (error instanceof InternalError)
      console.error(`internal error: ${withPlace(error.message, error.cause)}`);
    else if (placeOf(error)) console.error(`error: ${withPlace(messageOf(error), error)}`);
    else console.error(`internal error: ${(error instanceof Error && error.stack) || messageOf(error)}`);
    return exitCodeOf(error);
  }
}
