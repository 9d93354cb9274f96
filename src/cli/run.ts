import { saveInstances } from "../io/save.js";
import { loadModel } from "../library/models.js";
import type { Entry } from "../modelling/model.js";
import { printable } from "../report/format.js";
import type { Adversary } from "../simulator/adversary.js";
import { InputError, RuleViolation } from "../simulator/errors.js";
import { Feed } from "../simulator/feed.js";
import { expectSupport, isInherited } from "../simulator/player.js";
import type { Policy } from "../simulator/policy.js";
import type { Instance } from "../simulator/problem.js";
import { DEFAULT_SEED } from "../simulator/random.js";
import { type RunRecord, type RunResult, recordOf } from "../simulator/result.js";
import { isAdversary } from "../simulator/sources.js";
import { trialsOf } from "../simulator/trials.js";
import { exactRecordOf } from "../tools/engine/exact-run.js";
import { resolveAdversary, resolvePolicy, resolvePredictor, storedSpec } from "../tools/engine/players.js";
import { overridesOf, readInputs } from "./inputs.js";
import { RunOutput } from "./run-output.js";
import { RunWatch } from "./run-watch.js";
import { solverProgress } from "./terminal/busy-line.js";
import type { InputFlags, OutputFlags, ReportFlags, SolverFlags } from "./terminal/options.js";
import { isRead, saveReport, warn } from "./terminal/output.js";
import { checkTargets } from "./terminal/targets.js";

export interface RunFlags extends InputFlags, SolverFlags, OutputFlags, ReportFlags {
  readonly policy?: string[];
  readonly adversary?: string;
  readonly predictor?: string;
  readonly exact?: boolean;
  readonly trials?: number;
  readonly save?: string;
  readonly summary?: boolean;
  readonly trace?: boolean;
  readonly follow?: boolean;
}

/** One source of input, with the policies that play on it. */
interface Fixture {
  readonly adversary: Adversary | Instance;
  readonly setup?: object;
  readonly policies: readonly Policy[];
  /** In place of the default. */
  readonly timeLimit?: number;
}

type PoliciesFor = (setup: object) => readonly Policy[];

/** The policies that --policy names, or else all that apply. */
function chosenPolicies(entry: Entry, named: readonly Policy[]): PoliciesFor {
  return (setup) => {
    for (const policy of named) expectSupport(policy, setup);
    const policies =
      named.length > 0 ? named : entry.policies.filter((policy) => policy.requires(setup) === undefined);
    if (policies.length > 0) return policies;
    throw new InputError(
      `${entry.problem.id} has no policy${entry.policies.length > 0 ? " for this setup" : ""}; name one with --policy FILE`,
    );
  };
}

async function arrange(entry: Entry, flags: RunFlags, policiesFor: PoliciesFor): Promise<Fixture[]> {
  const { problem } = entry;
  if (flags.adversary === undefined) {
    const instances = await readInputs(problem, flags);
    return instances.map((instance) => ({ adversary: instance, policies: policiesFor(instance.setup) }));
  }
  const { column, scale, format, decimal, dates, skipBadRows: skip } = flags;
  for (const [flag, value] of Object.entries({
    column,
    scale,
    format,
    decimal,
    dates,
    "skip-bad-rows": skip,
  }))
    if (value !== undefined) warn(`--${flag} has no effect here, as it is about the files of --input`);
  const adversary = storedSpec(flags.adversary)
    ? await (await import("../tools/solve/certificate-adversary.js")).loadAdversary(flags.adversary, entry)
    : await resolveAdversary(flags.adversary, entry);
  const setup = overridesOf(problem, flags);
  return [
    {
      adversary,
      setup,
      policies: policiesFor(Feed.of(problem, adversary, setup, flags.seed ?? DEFAULT_SEED).setup),
    },
  ];
}

const nameOf = ({ source, adaptive, policy, randomInput, seed }: RunResult): string =>
  [source, adaptive && `against ${policy}`, randomInput && `seed ${seed}`].filter(Boolean).join(", ");

export async function run(id: string, flags: RunFlags): Promise<number> {
  const entry = await loadModel(id);
  const { save, seed, trials, shuffle } = flags;
  if ((flags.adversary === undefined) === (flags.input === undefined))
    throw new InputError("run needs either --adversary SPEC or --input FILE");
  const named: Policy[] = [];
  for (const spec of flags.policy ?? []) named.push(await resolvePolicy(spec, entry));
  const policiesFor = chosenPolicies(entry, named);
  const predictor =
    flags.predictor === undefined ? undefined : await resolvePredictor(flags.predictor, entry);
  const live = flags.follow ? new (await import("./follow.js")).LiveRun(flags, predictor) : undefined;
  const fixtures = live ? [] : await arrange(entry, flags, policiesFor);
  await checkTargets(flags);

  const draws = flags.report !== undefined || flags.export !== undefined;
  const worst = new Map<string, RunResult>();
  const played = new Map<Instance, string>();
  const [output, watch, solving] = [
    live?.output ?? new RunOutput(flags),
    new RunWatch(flags),
    solverProgress(),
  ];

  let hasResults = false;
  /** A policy that nobody has named, and that a variant has from its original, plays only where it is legal. */
  const isOutsideVariant = (error: unknown, policy: Policy): error is RuleViolation =>
    error instanceof RuleViolation &&
    error.culprit === "policy" &&
    !flags.policy &&
    isInherited(policy, entry.problem);

  async function play(fixture: Fixture): Promise<void> {
    const { policies } = fixture;
    const timeLimit = flags.timeLimit ?? fixture.timeLimit;
    const records: RunRecord[][] = policies.map(() => []);
    const options = { seed, trials, shuffle, predictor, timeLimit, warn, onSolving: solving };
    let count = 0;
    const results = trialsOf({ problem: entry.problem, ...fixture, ...options }, watch.eventsOf);
    async function take(result: RunResult): Promise<void> {
      watch.print(result);
      const index = count++ % records.length;
      const adversary = isAdversary(fixture.adversary) ? fixture.adversary : undefined;
      const players = { problem: entry.problem, policy: policies[index], adversary, setup: fixture.setup };
      records[index].push(
        flags.exact ? await exactRecordOf({ ...options, ...players }, result) : recordOf(result),
      );
      if (draws && result.ratio.lower > (worst.get(result.policy)?.ratio.lower ?? -1))
        worst.set(result.policy, result);
      if (save !== undefined) played.set(result.instance, nameOf(result));
      // A single trial is complete as it comes, and stays printed if a later policy fails.
      if ((trials ?? 1) === 1) await output.addTrials([policies[count - 1]], [records[count - 1]]);
      hasResults ||= (trials ?? 1) === 1;
    }
    try {
      for await (const result of results) await take(result);
    } catch (error) {
      const index = count % policies.length;
      if (!isOutsideVariant(error, policies[index])) throw error;
      const rest = (trials ?? 1) === 1 ? policies.slice(index + 1) : policies.toSpliced(index, 1);
      if (rest.length === 0 && !hasResults) throw error;
      warn(`policy "${error.player}" is left out, as in step ${error.step}: ${error.rule}`);
      return rest.length > 0 ? play({ ...fixture, policies: rest }) : undefined;
    }
    if ((trials ?? 1) > 1) await output.addTrials(policies, records);
  }

  async function playAll(): Promise<void> {
    if (live) fixtures.push(...(await live.follow(entry.problem, policiesFor, watch.eventsOf)));
    for (const fixture of fixtures) if (isRead() || save !== undefined || draws) await play(fixture);
  }

  const instances = (): Instance[] =>
    [...played].map(([{ problem, setup, requests }, name]) => ({ problem, name, setup, requests }));
  try {
    await watch.during(() => output.fill(playAll));
  } catch (error) {
    const partial = await watch.examine(error);
    if (save !== undefined && partial) {
      saveInstances(save, [...instances(), partial]);
      console.error(printable(`the input so far is in ${save}`));
    }
    throw error;
  }
  if (save !== undefined) saveInstances(save, instances());
  if (!draws) return 0;
  const { adversary, setup } = fixtures[0] ?? {};
  const results = await (await import("./run-report.js")).reportOfRuns(
    [id, entry],
    flags,
    [...worst.values()],
    {
      specs: new Map(named.map((policy, at) => [policy, (flags.policy as string[])[at]])),
      ...(adversary && isAdversary(adversary) && { adversary, setup }),
    },
  );
  await saveReport(flags, results, `Hindsight: the worst runs on ${entry.problem.id}`);
  return 0;
}
