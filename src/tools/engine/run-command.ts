// The command that gives a drawn run again.

import { dequal } from "dequal";
import { lastValueFrom } from "rxjs";
import { toJson } from "../../io/serialize.js";
import { shellWord } from "../../io/shell.js";
import type { PredictedScenario } from "../../modelling/claim.js";
import { offersResponses } from "../../modelling/games/choices.js";
import type { Entry } from "../../modelling/model.js";
import { playMatch } from "../../simulator/match.js";
import { boundOptimum } from "../../simulator/optimum.js";
import { endsOf, policyOf } from "../../simulator/play.js";
import type { Model } from "../../simulator/problem.js";
import { type RunResult, resultOf } from "../../simulator/result.js";
import { simulate } from "../../simulator/simulate.js";
import { commandOf, nameOf, scenarioFlags, seedFlag } from "./commands.js";
import { decisionsOf } from "./decisions.js";
import { listedAs } from "./players.js";
import { ifPossible } from "./prefixes.js";
import { RESPONSE_FORMAT } from "./stored/response-format.js";

/** A run with the command that prints its figures. */
export type Commanded = RunResult & { readonly command?: string };

/** Where a run's input has come from. `spec` is for an adversary that is not the model's own. */
export type RunOrigin = PredictedScenario<Model> & { readonly spec?: string };

type PlayedRun = Pick<RunResult, "policy" | "instance" | "source" | "seed" | "solution">;

/** The most characters of data that a command may bring along, and the most requests that it traces. */
const [MAX_DATA, MAX_TRACED] = [30_000, 200];

/** The seconds in which an optimum must be found, for a command to do without a time limit. */
const SOON = 1;

const RESPONSE_FILE = "shown-response.json";

const echoed = (data: object): string | undefined => {
  const text = toJson(data);
  return text.length > MAX_DATA ? undefined : `printf %s ${shellWord(text)}`;
};

async function specOf(model: Entry, origin: RunOrigin | undefined): Promise<string | undefined> {
  return origin && (origin.spec ?? listedAs(origin.adversary, model));
}

/** The model's policy of the same label, if it plays the same solution. A tool may have wrapped it. */
function namesakeOf(
  { problem, policies }: Entry,
  { policy: label, instance, source, seed, solution }: PlayedRun,
): string | undefined {
  const policy = policies.find((each) => each.label === label);
  const end =
    policy &&
    ifPossible(() => playMatch({ problem, policy, seed, input: { instance, source, randomInput: false } }));
  return end && dequal(end.solution, solution) ? label : undefined;
}

/** An input or a policy that has no name on the command line comes along as data. Undefined if that would be too long. */
export async function commandFor(
  model: Entry,
  run: PlayedRun,
  origin?: RunOrigin,
  timeLimit?: number,
  policy = policyOf(run.solution),
): Promise<string | undefined> {
  const [{ problem }, { instance, source, seed }] = [model, run];
  const requests = instance.requests.length;
  if (!policy) return undefined;
  const [spec, named] = [
    await specOf(model, origin),
    (await listedAs(policy, model)) ?? namesakeOf(model, run),
  ];
  const input =
    origin && spec
      ? { adversary: origin.adversary, setup: origin.setup, predictor: origin.predictor }
      : { input: { instance, source, randomInput: false } };
  const decisions =
    named === undefined && offersResponses(problem)
      ? decisionsOf({ problem, policy, seed, ...input })
      : undefined;
  const script = decisions?.map((decision, after) => ({ after, decision }));
  const response = script && echoed({ kind: "reply", format: RESPONSE_FORMAT, problem: problem.id, script });
  const piped =
    spec === undefined && requests < MAX_DATA
      ? echoed({ setup: instance.setup, requests: instance.requests })
      : undefined;
  if (!(named ?? response) || !(spec ?? piped)) return undefined;
  const command = commandOf(
    ...["run", nameOf(model), ...(origin && spec ? scenarioFlags(model, spec, origin) : ["--input", "-"])],
    ...["--policy", named ?? RESPONSE_FILE, ...seedFlag(seed)],
    ...(timeLimit === undefined ? [] : ["--time-limit", String(timeLimit)]),
    ...(requests <= MAX_TRACED ? ["--trace"] : []),
  );
  return `${response ? `${response} > ${RESPONSE_FILE}\n` : ""}${piped ? `${piped} |\n` : ""}${command}`;
}

/**
 * The run with the figures that its command prints. Its optimum is exact if that is soon found. Otherwise it has the cheap
 * bounds, and the command has the time limit 0, so that it too ends soon, and does not depend on the machine.
 */
export async function commanded(model: Entry, run: RunResult, origin?: RunOrigin): Promise<Commanded> {
  const [{ problem }, policy] = [model, policyOf(run.solution)];
  if (!policy || !(await commandFor(model, run, origin))) return run;
  const source = origin && (await specOf(model, origin)) ? origin : { adversary: run.instance };
  const end = await lastValueFrom(
    endsOf(simulate({ ...source, problem, policy, seed: run.seed, warn: () => {} })),
  );
  if (end.value !== run.value) return run;
  const within = async (timeLimit: number): Promise<RunResult> =>
    resultOf(
      { ...end, source: run.source, randomInput: run.randomInput },
      await boundOptimum(problem, end.instance, { timeLimit }, end.witness),
    );
  const isExact = ({ optimum }: RunResult): boolean => optimum.lower === optimum.upper;
  const cheap = await within(0);
  const solved = isExact(cheap) ? cheap : await within(SOON);
  // A run that knows its optimum keeps it, even if its command takes longer to find it.
  const shown = isExact(solved) ? solved : isExact(run) && !origin ? run : cheap;
  return { ...shown, command: await commandFor(model, shown, origin, isExact(shown) ? undefined : 0) };
}
