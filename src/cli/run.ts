import { saveInstances } from "../io/save.js";
import { isJsonSpec, resolveAdversary, resolvePolicy } from "../io/spec.js";
import { loadModel } from "../library/models.js";
import type { Entry } from "../modelling/model.js";
import type { Adversary } from "../simulator/adversary.js";
import { InputError } from "../simulator/errors.js";
import { Feed } from "../simulator/feed.js";
import { expectSupport } from "../simulator/player.js";
import type { Policy } from "../simulator/policy.js";
import type { Instance } from "../simulator/problem.js";
import { DEFAULT_SEED } from "../simulator/random.js";
import { type RunRecord, type RunResult, recordOf } from "../simulator/result.js";
import { runTrials } from "../simulator/trials.js";
import type { InputFlags, OutputFlags, SolverFlags } from "../terminal/options.js";
import { isRead, saveReport, warn } from "../terminal/output.js";
import { checkTargets } from "../terminal/targets.js";
import { overridesOf, readInputs } from "./inputs.js";
import { RunOutput } from "./run-output.js";

export interface RunFlags extends InputFlags, SolverFlags, OutputFlags {
  readonly policy?: string[];
  readonly adversary?: string;
  readonly trials?: number;
  readonly save?: string;
  readonly summary?: boolean;
  readonly report?: string;
}

/** One source of input, with the policies that play on it. */
interface Match {
  readonly adversary: Adversary | Instance;
  readonly setup?: object;
  readonly policies: readonly Policy[];
}

async function arrange(entry: Entry, flags: RunFlags): Promise<Match[]> {
  const { problem } = entry;
  if ((flags.adversary === undefined) === (flags.input === undefined)) {
    throw new InputError("run needs either --adversary SPEC or --input FILE");
  }
  const named: Policy[] = [];
  for (const spec of flags.policy ?? []) named.push(await resolvePolicy(spec, entry));
  const policiesFor = (setup: object): readonly Policy[] => {
    for (const policy of named) expectSupport(policy, setup);
    const policies =
      named.length > 0 ? named : entry.policies.filter((policy) => policy.requires(setup) === undefined);
    if (policies.length > 0) return policies;
    throw new InputError(
      `${problem.id} has no policy${entry.policies.length > 0 ? " for this setup" : ""}; name one with --policy FILE`,
    );
  };
  if (flags.adversary === undefined) {
    const instances = await readInputs(problem, flags);
    return instances.map((instance) => ({ adversary: instance, policies: policiesFor(instance.setup) }));
  }
  const adversary = isJsonSpec(flags.adversary)
    ? await (await import("../solve/certificate.js")).loadAdversary(flags.adversary, entry)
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

const LONG_RUN = 10_000;

export async function run(id: string, flags: RunFlags): Promise<number> {
  const entry = await loadModel(id);
  const { save, report, seed, trials, shuffle, timeLimit } = flags;
  const matches = await arrange(entry, flags);
  await checkTargets(flags);

  // Left alone, V8 lets the heap of a long run grow to four times what is in use. Telling it costs a short run too much time.
  if (matches.some(({ adversary }) => !("requests" in adversary) || adversary.requests.length > LONG_RUN))
    (await import("node:v8")).setFlagsFromString("--heap-growing-percent=50");
  const worst = new Map<string, RunResult>();
  const played = new Map<Instance, string>();
  const output = new RunOutput(flags);
  await output.fill(async () => {
    for (const match of matches) {
      if (!isRead() && save === undefined && report === undefined) return;
      const records: RunRecord[][] = match.policies.map(() => []);
      let count = 0;
      for await (const result of runTrials({
        problem: entry.problem,
        ...match,
        seed,
        trials,
        shuffle,
        timeLimit,
        warn,
      })) {
        records[count++ % records.length].push(recordOf(result));
        if (report !== undefined && result.ratio.lower > (worst.get(result.policy)?.ratio.lower ?? -1))
          worst.set(result.policy, result);
        const name = [
          result.source,
          result.adaptive && `against ${result.policy}`,
          result.randomInput && `seed ${result.seed}`,
        ];
        if (save !== undefined) played.set(result.instance, name.filter(Boolean).join(", "));
        // A single trial is complete as it comes, and stays printed if a later policy fails.
        if ((trials ?? 1) === 1) await output.addTrials([match.policies[count - 1]], [records[count - 1]]);
      }
      if ((trials ?? 1) > 1) await output.addTrials(match.policies, records);
    }
  });
  if (save !== undefined) {
    saveInstances(
      save,
      [...played].map(([{ problem, setup, requests }, name]) => ({ problem, name, setup, requests })),
    );
  }
  if (report !== undefined)
    await saveReport(report, [...worst.values()], {
      title: `Hindsight: the worst runs on ${entry.problem.id}`,
    });
  return 0;
}
