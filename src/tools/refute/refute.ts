import { ROUNDING } from "../../base/numbers/rounding.js";
import { homeOf } from "../../io/homes.js";
import { ChoicePolicy, sourceOf } from "../../modelling/games/choices.js";
import type { Entry } from "../../modelling/model.js";
import type { Adversary } from "../../simulator/adversary.js";
import { expectCount, InputError } from "../../simulator/errors.js";
import { onceEach, warnOnConsole } from "../../simulator/instance.js";
import type { SetupInput } from "../../simulator/offline.js";
import { expectPlayer } from "../../simulator/player.js";
import type { Policy } from "../../simulator/policy.js";
import type { Model } from "../../simulator/problem.js";
import { DEFAULT_SEED } from "../../simulator/random.js";
import { runLimit } from "../../simulator/run-limit.js";
import type { Controls } from "../engine/controls.js";
import { listedAs } from "../engine/players.js";
import { DEFAULT_JOBS } from "../engine/worker-pool.js";
import { loadAdversary } from "../solve/certificate-adversary.js";
import { audit } from "./audit.js";
import type { Met } from "./branches.js";
import { everyCase, type Plainness, plainProblem, type RefuteSpec, samples } from "./cases.js";
import { Evaluator } from "./evaluator.js";
import type { Find } from "./finds.js";
import { judgeWhole, playerOf } from "./listed.js";
import { bestOf, figuresOf } from "./measure.js";
import { RESPONSE, ResponsePolicies } from "./players.js";
import { type Refutation, reaches } from "./refutation.js";
import { type Against, type ResponsePlan, ResponseSearch } from "./response-search.js";
import type { KnownResponses } from "./tree.js";

export interface RefuteSettings<M extends Model> extends Controls {
  /**
   * An adversary, or a spec such as "hajek:gap=0.01" or "./mine.ts". Threads can load a spec or one of the model's
   * adversaries; any other runs on this thread alone, with the same answer.
   */
  readonly adversary: Adversary<NoInfer<M>> | string;
  readonly setup?: SetupInput<NoInfer<M>>;
  /** The ratio that the adversary is said to force. It sets `holds`, and changes nothing else. */
  readonly bound?: number;
  /** The most plays. By default the longer they are the fewer, and they end after two minutes. */
  readonly evaluations?: number;
  /** Seconds for each optimum that decides the result. */
  readonly timeLimit?: number;
}

/** What a claim adds to those. */
export interface ClaimSettings extends Pick<RefuteSpec, "isAbsolute">, Pick<ResponsePlan, "share"> {}

/** Seconds for one play, unless a run limit is set. A response may make an adversary hang, and must then be shown. */
export const RUN_LIMIT = 20;

/** Seconds after which a default number of plays is cut short. */
const TIME_LIMIT = 120;

/** The seeds on which responses to a sampled adversary are compared; and the most on which the winner is measured. */
const [SAMPLES, FRESH_SAMPLES] = [16, 400];

interface SearchedResponses {
  readonly evaluator: Evaluator;
  readonly responseSearch: ResponseSearch;
  readonly against: Against;
  /** Whether the problem's shortcuts were held against its referee on samples only. */
  readonly isSampled?: boolean;
}

/** The moves of an audit for each play that the search may make, and the least and the most in all. */
const [AUDIT_SHARE, LEAST_AUDITED, MOST_AUDITED] = [1 / 4, 6000, 90_000];

async function searchResponses(
  matchup: RefuteSpec,
  plan: ResponsePlan,
  timeLimit?: number,
): Promise<SearchedResponses> {
  const start = async (evaluator: Evaluator): Promise<SearchedResponses> => {
    const responseSearch = new ResponseSearch(evaluator, plan);
    return { evaluator, responseSearch, against: await responseSearch.run() };
  };
  const table = await everyCase(matchup, { timeLimit, warn: plan.warn });
  const searched = table && (await start(new Evaluator(matchup, table)));
  return searched && !searched.evaluator.hasDrawn
    ? searched
    : start(new Evaluator(matchup, samples(matchup.seed, SAMPLES)));
}

/** A search whose proof, if it has one, does not rest on a shortcut that the referee contradicts. */
async function auditedSearch(
  matchup: RefuteSpec,
  plan: ResponsePlan,
  timeLimit?: number,
): Promise<SearchedResponses> {
  const { problem } = matchup;
  const plainly = (plainness: Plainness): RefuteSpec => ({
    ...matchup,
    problem: plainProblem(problem, plainness),
    plainness,
  });
  // Beside `anyPolicy`, the list is only a part of what a policy can do.
  if (problem.decisions && problem.anyPolicy)
    return searchResponses(plainly("no key or list"), plan, timeLimit);
  const first = await searchResponses(matchup, plan, timeLimit);
  const { evaluator, responseSearch } = first;
  if (first.against !== "all" || evaluator.isAtFloor) return first;
  const moves = Math.max(LEAST_AUDITED, Math.min(MOST_AUDITED, AUDIT_SHARE * responseSearch.budget));
  const found = await audit(evaluator, moves, plan.isStopped);
  if (found.agrees) return { ...first, isSampled: found.agrees === "samples" };

  const left = plan.evaluations === undefined ? undefined : plan.evaluations - evaluator.plays;
  if (plan.isStopped() || (left !== undefined && left < 1)) return { ...first, against: "search" };
  const again = await searchResponses(plainly(found.plainness), { ...plan, evaluations: left }, timeLimit);
  again.evaluator.plays += evaluator.plays;
  if (again.against === "all") return again;
  plan.warn(
    `some plays do not go as the key or the listed decisions of ${problem.id} would have it, and without those there are too many responses to try all`,
  );
  again.evaluator.leaders.merge(evaluator.leaders.finds);
  return { ...again, against: "search" };
}

/** The responses that may be the best, and the evaluator in which to measure them. */
async function finalists(
  { evaluator, responseSearch, against }: SearchedResponses,
  { policies, evaluations = Infinity, share = 1 }: ResponsePlan,
): Promise<[Evaluator, readonly Find[]]> {
  const { matchup, table, usualMoves, leaders } = evaluator;
  const [best, ...others] = leaders.finds;
  if (!best)
    throw new InputError(
      `no response of ${matchup.problem.id} could be played against "${matchup.adversary.label}"`,
    );
  const { listed } = responseSearch;
  // A search also finds what rounding gives away, which is no better response.
  const isNoBetter = against !== "all" && listed && listed.upper <= best.lower + ROUNDING / 2;
  const winner = isNoBetter ? listed : await responseSearch.polish(best);
  if (table.chance !== "sampled" || winner.fault) return [evaluator, [winner, ...(isNoBetter ? [] : others)]];
  // The search has fitted its winner to its seeds.
  const count = Math.ceil(
    Math.max(
      SAMPLES,
      Math.min(FRESH_SAMPLES, evaluations / 4, (200_000 * share) / (responseSearch.steps + 1)),
    ),
  );
  const fresh = new Evaluator(matchup, samples(`${matchup.seed} afresh`, count), usualMoves);
  for (const { response } of new Set([listed ?? winner, winner]))
    await ("choices" in response
      ? ResponsePolicies.of(fresh, response.choices).judgeInTurn()
      : judgeWhole(fresh, policies, response));
  return fresh.leaders.best ? [fresh, fresh.leaders.finds] : [evaluator, [winner]];
}

/** The best response on each branch that was met, and then the model's deterministic policies. */
function rivalsIn(
  evaluator: Evaluator,
  policies: readonly Policy[],
  met: readonly Met[],
): KnownResponses["others"] {
  return [
    ...met.map(({ response }) => ({
      policy:
        "choices" in response
          ? new ChoicePolicy(evaluator.matchup.problem, sourceOf(response.choices[0] ?? [])).policy(RESPONSE)
          : playerOf(evaluator, policies, response),
    })),
    ...policies.filter(({ randomized }) => !randomized).map((policy) => ({ policy, name: policy.label })),
  ];
}

/** Plays the policy's side against an adversary as well as it can. The answer depends on the seed and the evaluations alone. */
export async function refuteModel(
  model: Entry,
  options: RefuteSettings<Model>,
  { isAbsolute, share }: ClaimSettings = {},
): Promise<Refutation> {
  const { problem, policies } = model;
  const {
    setup,
    bound,
    evaluations,
    seed = DEFAULT_SEED,
    timeLimit,
    jobs = DEFAULT_JOBS,
    signal,
    onProgress,
  } = options;
  const warn = onceEach(options.warn ?? warnOnConsole);
  if (evaluations !== undefined) expectCount("evaluations", evaluations);
  if (bound !== undefined && !(typeof bound === "number" && bound >= 0))
    throw new InputError(`the bound must be a number from 0 on, got ${bound}`);
  const given = options.adversary;
  const adversary = typeof given === "string" ? await loadAdversary(given, model) : given;
  expectPlayer(adversary, "adversary", problem);
  const [home, spec] = [homeOf(model), typeof given === "string" ? given : await listedAs(adversary, model)];

  const deadline =
    evaluations === undefined && share === undefined ? performance.now() + 1000 * TIME_LIMIT : Infinity;
  const isStopped = (): boolean => signal?.aborted || performance.now() > deadline;
  const address = home && spec !== undefined ? { home, spec } : undefined;
  const plan = { policies, evaluations, share, jobs, address, warn, isStopped, onProgress };
  const matchup = { problem, adversary, setup, seed, runLimit: runLimit() ?? RUN_LIMIT, isAbsolute };
  const searched = await auditedSearch(matchup, plan, timeLimit);
  options.onSearched?.();
  const isBrokenOff =
    searched.against !== "all" && (searched.responseSearch.isCutShort || Boolean(signal?.aborted));
  const interrupted = isBrokenOff || (searched.against !== "all" && isStopped());
  if (interrupted && !isBrokenOff)
    warn(`the search was stopped after ${TIME_LIMIT} s; give a number of evaluations to go on`);

  const [evaluator, finds] = await finalists(searched, plan);
  const { plays } = searched.evaluator;
  const best = await bestOf(evaluator, finds, { policies, timeLimit, warn });
  if (!best.isSure)
    warn("many responses lead to inputs whose optima are hard to find, and not all of those were solved");
  const against = searched.against === "all" && !best.isSure ? "search" : searched.against;
  const { ratio, ...figures } = figuresOf(evaluator, best);
  const holds = bound === undefined ? undefined : reaches({ ratio, ...figures }, bound);
  const result: Refutation = {
    problem: problem.id,
    adversary: adversary.label,
    seed,
    ratio,
    exhaustive: against === "all",
    against,
    ...(against === "all" && searched.isSampled && { shortcuts: "sampled" }),
    plays,
    interrupted,
    ...(bound !== undefined && { bound }),
    ...(holds !== undefined && !(holds && isBrokenOff) && { holds }),
    policy: best.saved.policy,
    randomized: evaluator.table.chance !== "none",
    adaptive: adversary.adaptive,
    ...figures,
    steps: best.transcript.steps,
    omittedSteps: best.transcript.omitted,
    reply: best.policy,
    saved: best.saved,
  };
  const tree: Refutation["tree"] = async (settings) => {
    const stage = new Evaluator(evaluator.matchup, evaluator.table, evaluator.usualMoves);
    const responses = {
      best: best.policy,
      others: rivalsIn(stage, policies, searched.evaluator.branches.met),
    };
    return (await import("./tree.js")).treeOf(stage, responses, settings);
  };
  const game: Refutation["game"] = async () =>
    (await import("../engine/playable.js")).playableOf(
      model,
      { adversary, setup },
      {
        spec,
        seed,
        isAbsolute,
        isRandom: result.randomized,
        best: best.policy,
        isBestProved: result.exhaustive,
      },
    );
  const command: Refutation["command"] = async () => {
    const { commandFor } = await import("../engine/run-command.js");
    const origin = result.randomized ? undefined : { adversary, setup, spec };
    return home && result.run && commandFor(model, result.run, origin, timeLimit, best.policy);
  };
  return Object.defineProperties(result, {
    tree: { value: tree },
    game: { value: game },
    command: { value: command },
  });
}
