// What `run --report` adds to its worst runs: the command for each, and the adversary to play against.
import type { Entry } from "../modelling/model.js";
import type { Adversary } from "../simulator/adversary.js";
import { policyOf } from "../simulator/play.js";
import type { Policy } from "../simulator/policy.js";
import { DEFAULT_SEED } from "../simulator/random.js";
import type { RunResult } from "../simulator/result.js";
import { commandOf, seedFlag } from "../tools/engine/commands.js";
import { type Playable, playableOf } from "../tools/engine/playable.js";
import type { Commanded } from "../tools/engine/run-command.js";
import type { InputFlags, SolverFlags } from "./terminal/options.js";

interface SourceFlags extends InputFlags, SolverFlags {
  readonly adversary?: string;
  readonly predictor?: string;
}

/** The flags that decide a run's figures, but for its policy and its seed. */
const KEPT = [
  "adversary",
  "input",
  "set",
  "offlineSet",
  "shuffle",
  "format",
  "column",
  "scale",
  "decimal",
  "dates",
  "skipBadRows",
  "predictor",
  "timeLimit",
] as const;

/** Nobody plays a longer input by hand. */
const MAX_PLAYED = 20_000;

function wordsOf(flags: SourceFlags): string[] {
  return KEPT.flatMap((key) => {
    const [flag, value] = [`--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`, flags[key]];
    if (value === undefined || typeof value === "boolean") return value ? [flag] : [];
    return key === "input"
      ? [flag, ...(value as string[])]
      : [value].flat().flatMap((each) => [flag, String(each)]);
  });
}

/** `specs` has the policies that --policy has named. */
export async function reportOfRuns(
  [id, model]: readonly [string, Entry],
  flags: SourceFlags,
  runs: readonly RunResult[],
  { specs, adversary, setup }: { specs: ReadonlyMap<Policy, string>; adversary?: Adversary; setup?: object },
): Promise<(Commanded | Playable)[]> {
  const commandFor = ({ solution, policy, seed }: RunResult): string | undefined =>
    flags.input?.includes("-")
      ? undefined
      : commandOf(
          "run",
          id,
          ...wordsOf(flags),
          "--policy",
          specs.get(policyOf(solution) as Policy) ?? policy,
          ...seedFlag(seed),
        );
  const isPlain =
    adversary && !flags.predictor && !flags.shuffle && runs.every(({ requests }) => requests <= MAX_PLAYED);
  const options = {
    spec: flags.adversary,
    seed: flags.seed ?? DEFAULT_SEED,
    isRandom: runs.some((run) => run.randomInput),
  };
  const game = isPlain ? await playableOf(model, { adversary, setup }, options) : undefined;
  return [...runs.map((run) => ({ ...run, command: commandFor(run) })), ...(game ? [game] : [])];
}
