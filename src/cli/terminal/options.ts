import { type Command, InvalidArgumentError, Option } from "commander";
import { valueOfExpression } from "../../base/numbers/expression.js";
import type { DateOrder } from "../../io/dates.js";
import { DEFAULT_TIME_LIMIT, MAX_RUN_LIMIT, MAX_TRIALS } from "../../simulator/limits.js";

// The flags that several commands share, and the parsers for their values.

export interface OutputFlags {
  readonly json?: boolean;
  readonly csv?: boolean;
}

export interface ReportFlags {
  readonly report?: string;
  readonly export?: string;
}

export interface SolverFlags {
  readonly seed?: number | string;
  readonly timeLimit?: number;
}

export interface InputFlags {
  readonly input?: string[];
  readonly set?: string[];
  readonly offlineSet?: string[];
  readonly column?: string[];
  readonly scale?: string[];
  readonly format?: string;
  readonly decimal?: "point" | "comma";
  readonly dates?: DateOrder;
  readonly skipBadRows?: boolean;
  readonly shuffle?: boolean;
}

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function positiveInteger(text: string): number {
  const value = Number(text);
  if (!Number.isSafeInteger(value) || value < 1)
    throw new InvalidArgumentError("It must be a positive whole number.");
  return value;
}

export function trials(text: string): number {
  const value = positiveInteger(text);
  if (value > MAX_TRIALS) throw new InvalidArgumentError(`It must be at most ${MAX_TRIALS}.`);
  return value;
}

function runLimit(text: string): number {
  const value = Number(text);
  if (!(value > 0 && value <= MAX_RUN_LIMIT))
    throw new InvalidArgumentError(`It must be a number of seconds above 0, up to ${MAX_RUN_LIMIT}.`);
  return value;
}

/** Every command takes the flag, so that a script can pass it to all. Only those that play runs list it. */
export function withRunLimitFlag(command: Command, plays: boolean): Command {
  return command.addOption(
    new Option("--run-limit <seconds>", "stop a run that takes longer, and name its player")
      .argParser(runLimit)
      .hideHelp(!plays),
  );
}

/** Of a flag that takes one value and is given again, the last counts. This says so. */
export function warnOfRepeats(command: Command, warn: (message: string) => void): void {
  for (const option of command.options) {
    if (!option.required || option.variadic || option.parseArg === collect) continue;
    let count = 0;
    command.on(`option:${option.name()}`, () => {
      if (++count === 2)
        warn(`${option.long} is given more than once, but takes one value: the last is used`);
    });
  }
}

export function seconds(text: string): number {
  const value = Number(text);
  if (text.trim() === "" || !(value >= 0)) throw new InvalidArgumentError("It must be a number of seconds.");
  return value;
}

/** A number, a fraction or an expression. */
export function ratio(text: string): number {
  const value = text.trim() === "Infinity" ? Infinity : valueOfExpression(text);
  if (value === undefined || value < 0)
    throw new InvalidArgumentError("It must be a ratio, such as 1.5, 3/2 or sqrt(3).");
  return value;
}

export function errorLimit(text: string): number {
  const value = text.trim() === "Infinity" ? Infinity : valueOfExpression(text);
  if (value === undefined || value < 0) throw new InvalidArgumentError("It must be a number from 0 on.");
  return value;
}

const seed = (text: string): number | string =>
  String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text;

export function withOutputFlags(command: Command): Command {
  return command
    .addOption(new Option("--json", "print JSON Lines").conflicts("csv"))
    .option("--csv", "print CSV");
}

export const EXPORT_HELP = "write each figure as SVG and TikZ, and each table as CSV and LaTeX";

export function withReportFlags(command: Command, what: string): Command {
  return command
    .option("--report <file>", `draw ${what} in an HTML file`)
    .option("--export <folder>", EXPORT_HELP);
}

export function withSeedFlag(command: Command): Command {
  return command.option("--seed <seed>", "a number or a word (default: 1)", seed);
}

export function withSolverFlags(command: Command, fallback: number | string = DEFAULT_TIME_LIMIT): Command {
  return withSeedFlag(command).option(
    "--time-limit <seconds>",
    `for each optimum (default: ${fallback})`,
    seconds,
  );
}

export function withSetFlag(command: Command): Command {
  return command.option("--set <key=value>", "override a field of the setup; repeatable", collect);
}

export function withSetupFlags(command: Command): Command {
  return withSetFlag(command).option(
    "--offline-set <key=value>",
    "set a field of the setup for the optimum alone; repeatable",
    collect,
  );
}

export function withInputFlags(command: Command): Command {
  return withSetupFlags(command.option("--input <files...>", "instance files; - is standard input"))
    .option("--shuffle", "put the requests in a random order")
    .option("--format <name>", "the files' format, where it cannot be told from the content")
    .option("--column <field=column>", "read a field from this heading or column number; repeatable", collect)
    .option("--scale <field=factor>", "multiply a field of the requests; repeatable", collect)
    .addOption(new Option("--decimal <mark>", "the files' decimal mark").choices(["point", "comma"]))
    .addOption(
      new Option("--dates <order>", "how to read 01/02/24").choices([
        "day-first",
        "month-first",
        "year-first",
      ]),
    )
    .option("--skip-bad-rows", "leave out the rows that are no legal request, with a warning");
}
