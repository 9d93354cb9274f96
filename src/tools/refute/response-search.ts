// The order of work: the model's policies, then every response if there are few enough, and otherwise a search.

import { split, WHOLE_TREE } from "../../base/enumeration.js";
import { type Choices, offersResponses } from "../../modelling/games/choices.js";
import { wideningOf } from "../../modelling/games/unlisted.js";
import { isStepProblem } from "../../modelling/step-rules.js";
import type { Warn } from "../../simulator/instance.js";
import type { Policy } from "../../simulator/policy.js";
import { createRandom } from "../../simulator/random.js";
import { sureKeyOf } from "../engine/games/plain.js";
import { type Climbed, restart, WINDOW } from "../engine/restarts.js";
import { Abandoned, type WorkerPool } from "../engine/worker-pool.js";
import { BestResponse } from "./best-response.js";
import type { RankedResponse } from "./chain.js";
import { type Evaluator, TooSlow } from "./evaluator.js";
import type { Find } from "./finds.js";
import { tryForesight } from "./foresight.js";
import { imitation, type Survey, survey } from "./listed.js";
import { tryOpenings } from "./openings.js";
import { simplified } from "./simplify.js";
import { type Address, poolOn, type RefuteTask, type RefuteTaskResult } from "./tasks.js";
import { Transpositions } from "./transpositions.js";
import { estimatePlays, type Rest, walk } from "./walk.js";

/** What a verdict rests on: every response, a search among them, or a list of policies. */
export type Against = "all" | "search" | "listed";

export interface ResponsePlan {
  readonly policies: readonly Policy[];
  /** The most plays. */
  readonly evaluations?: number;
  /** The share of the default number of plays to make, where that is not given. */
  readonly share?: number;
  readonly jobs: number;
  readonly address?: Address;
  readonly warn: Warn;
  isStopped(): boolean;
  onProgress?(plays: number, total: number, ratio: number): void;
}

/** Longer plays are not searched unless the caller asks for it. */
const MAX_SEARCHED_STEPS = 20_000;

/** The most steps of an input for which the best response to a distribution is worked out. */
const MAX_TREE_DEPTH = 1000;

/** The share of the plays that trying every response may take. The rest is left for a search. */
const WALK_SHARE = 3 / 4;

/** Where every response seems within reach, they may take so many times the default plays on top. */
const PROOF_PLAYS = 3;

const PROBES = 64;

/** So many of the model's policies, the best, are where chains start. */
const STARTS = 4;

/** Where responses have numbers: the share of a search that moves them together, and the least plays of one such descent. */
const [DESCENT_SHARE, DESCENT_LENGTH] = [1 / 3, 4000];

/** The share of a search that tries far-fetched first decisions, and the most of those. */
const [OPENING_SHARE, MOST_OPENINGS] = [1 / 20, 200];

const holdsNumbers = (response: readonly Choices[]): boolean =>
  response.flat(2).some((choice) => typeof choice === "object");

/** A decision often takes time in proportion to the steps before it. */
const defaultPlays = (steps: number): number =>
  Math.min(500_000, Math.ceil(2e7 / (steps + 10 + steps ** 2 / 100)));

export class ResponseSearch {
  /** The best of the model's policies. */
  listed?: Find;
  /** The most moves and decisions in one of their plays. */
  steps = 0;
  /** The most plays. */
  budget = 0;
  /** Whether it ended early, as a thread died. */
  isCutShort = false;
  /** Plays that only a walk may add to that. */
  private extra = 0;
  /** How many plays make a piece of work. */
  private slice = 0;
  private pool!: WorkerPool<RefuteTask, RefuteTaskResult>;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly plan: ResponsePlan,
  ) {}

  /** Leaves the best responses with the evaluator. */
  async run(): Promise<Against> {
    const { evaluator, plan } = this;
    const { problem } = evaluator.matchup;
    const { finds, moves, steps } = await survey(evaluator, plan.policies, plan.warn, plan.isStopped);
    [this.listed, this.steps] = [finds[0], steps];
    if (evaluator.isSettled) return "listed";
    if (!offersResponses(problem)) return this.giveUp(`${problem.id} has neither decisions nor anyPolicy`);
    if (steps > MAX_SEARCHED_STEPS && plan.evaluations === undefined)
      return this.giveUp(`a play has ${steps} steps, and no number of evaluations is given`);

    this.budget = plan.evaluations ?? Math.ceil(defaultPlays(steps) * (plan.share ?? 1));
    this.slice = Math.ceil(defaultPlays(steps) / 100);
    evaluator.usualMoves = moves;
    evaluator.onPause = () => this.report();
    // Starting threads takes as long as a few slices.
    this.pool = poolOn(evaluator, { ...plan, jobs: this.budget > 4 * this.slice ? plan.jobs : 1 });
    const before = evaluator.plays;
    try {
      if (evaluator.table.chance === "none" && !evaluator.isAtFloor && this.goesOn(this.budget - 1))
        await tryForesight(evaluator);
      if (await this.cover()) return "all";
      await this.search(finds);
      if (evaluator.hasDrawn) return "search";
      if (evaluator.plays > before) return "search";
      if (evaluator.isAtFloor) return "listed";
      return this.giveUp(
        plan.isStopped()
          ? "the work was interrupted"
          : `they have used up the plays; give more than ${before} evaluations`,
      );
    } catch (error) {
      if (error instanceof TooSlow) return this.giveUp(error.message);
      if (!(error instanceof Abandoned)) throw error;
      this.isCutShort = this.pool.death !== undefined;
      return "search";
    } finally {
      await this.pool.close();
    }
  }

  /** The same response, made plainer with what is left of the plays. */
  polish(find: Find): Promise<Find> {
    const { evaluator } = this;
    const until = Math.min(this.budget, evaluator.plays + this.slice) - evaluator.table.cases.length;
    return simplified(evaluator, find, () => evaluator.plays <= until && !this.plan.isStopped());
  }

  private giveUp(reason: string): Against {
    this.plan.warn(`only the model's own policies count, as ${reason}`);
    return "listed";
  }

  private goesOn(until: number): boolean {
    return this.evaluator.plays < until && !this.evaluator.isSettled && !this.plan.isStopped();
  }

  private report(plays = 0, ratio = Infinity): void {
    const { evaluator } = this;
    this.plan.onProgress?.(
      evaluator.plays + plays,
      this.budget + this.extra,
      Math.min(ratio, evaluator.leaders.best?.lower ?? Infinity),
    );
  }

  private async perform(task: RefuteTask): Promise<RefuteTaskResult> {
    const done = await this.pool.perform(task);
    if (done.tooSlow) throw new TooSlow(done.tooSlow);
    this.evaluator.hasDrawn ||= done.hasDrawn;
    return done;
  }

  private take({ finds, met, outcomes, plays, isAtFloor }: RefuteTaskResult): void {
    for (const [outcome, play] of outcomes)
      if (!this.evaluator.outcomes.has(outcome)) this.evaluator.outcomes.set(outcome, play);
    this.evaluator.leaders.merge(finds);
    this.evaluator.branches.merge(met);
    this.evaluator.plays += plays;
    this.evaluator.isAtFloor ||= isAtFloor;
  }

  /** Whether every response was played, or is known to go on as one that was. */
  private async cover(): Promise<boolean> {
    const { evaluator, plan } = this;
    const { chance, cases } = evaluator.table;
    if (chance === "sampled" || !this.goesOn(this.budget)) return false;
    const probed =
      evaluator.plays + Math.min(PROBES * cases.length, (this.budget - evaluator.plays) / 8 - cases.length);
    const size = await estimatePlays(evaluator, createRandom(evaluator.matchup.seed, "probes"), () =>
      this.goesOn(probed),
    );
    if (size === undefined || evaluator.isSettled) return false;
    // Even after a response with the ratio 1, a small tree is worth the look for one on which the adversary is at fault.
    if (evaluator.isAtFloor && size > this.budget) return false;
    // A proof is worth more plays than a search. The estimate is rough, and knows nothing of merged plays.
    const isNear = size <= 10 * this.budget;
    if (isNear && plan.evaluations === undefined) this.extra = PROOF_PLAYS * this.budget;
    const until = this.extra + this.budget * (isNear ? WALK_SHARE : evaluator.hasKeys ? WALK_SHARE / 2 : 0);
    const isCovered = await (chance === "none" ? this.coverCertain(until) : this.coverDistribution(until));
    this.budget += Math.min(this.extra, evaluator.plays);
    this.extra = 0;
    if (isCovered && wideningOf(evaluator.matchup.problem)?.isOpenEnded) {
      plan.warn(`the referee of ${evaluator.matchup.problem.id} takes more decisions than can be tried`);
      return false;
    }
    return isCovered && !evaluator.isSettled;
  }

  private async coverDistribution(until: number): Promise<boolean> {
    const { matchup, table } = this.evaluator;
    const best = new BestResponse(this.evaluator);
    const isFound =
      this.steps <= MAX_TREE_DEPTH && (await best.find(() => this.goesOn(until - table.cases.length)));
    if (best.gap === "partial")
      this.plan.warn(
        `the views of ${matchup.problem.id} have methods, so it needs games.observation to cover every response to a distribution`,
      );
    return isFound && best.gap === undefined;
  }

  private async coverCertain(until: number): Promise<boolean> {
    const { evaluator, slice } = this;
    const { problem } = evaluator.matchup;
    let merged = evaluator.hasKeys ? new Transpositions(!evaluator.hasStatedKey) : undefined;
    // Threads share no positions, so a walk stays here for as long as merging pays.
    const staysHere = (plays: number): boolean =>
      merged ? plays < 20 * slice || merged.hits > plays / 20 : plays < slice;
    const walkHere = (start = evaluator.plays): Promise<Rest> =>
      walk(evaluator, WHOLE_TREE, () => this.goesOn(until) && staysHere(evaluator.plays - start), merged);
    let rest = await walkHere();
    if (merged?.isSound === false && evaluator.hasStatedKey && isStepProblem(problem)) {
      merged = new Transpositions(true, (referee) => sureKeyOf(problem, referee));
      rest = await walkHere();
    }
    if (rest === "continuous") return false;

    let subtrees = merged?.isSound === false ? [WHOLE_TREE] : rest === "covered" ? [] : [rest];
    while (subtrees.length > 0 && this.goesOn(until)) {
      const round = split(subtrees, WINDOW);
      const plays = Math.floor(Math.min(slice, (until - evaluator.plays) / round.length));
      if (plays === 0) return false;
      const done = await Promise.all(round.map((subtree) => this.perform({ subtree, plays })));
      for (const each of done) this.take(each);
      if (done.some((each) => each.rest === "continuous")) return false;
      subtrees = done.flatMap((each) => (typeof each.rest === "object" ? [each.rest] : []));
      this.report();
    }
    return subtrees.length === 0;
  }

  private async search(finds: Survey["finds"]): Promise<void> {
    const { evaluator, plan } = this;
    const cost = evaluator.table.cases.length;
    // The rest is for making the winner plain.
    const until = this.budget - Math.min(this.slice, this.budget / 50);
    const goesOn = (responses: number): boolean =>
      !evaluator.isAtFloor && this.goesOn(until - responses * cost);
    const seeds: (readonly Choices[])[] = [];
    for (const find of finds.slice(0, STARTS)) {
      if (goesOn(4)) seeds.push(await imitation(evaluator, plan.policies, find));
      if (goesOn(3) && evaluator.table.chance === "none") await tryForesight(evaluator);
    }
    const openings = Math.min(MOST_OPENINGS, (OPENING_SHARE * until) / cost);
    if (!evaluator.matchup.problem.decisions) await tryOpenings(evaluator, openings, () => goesOn(3));
    if (goesOn(2) && evaluator.leaders.best)
      seeds.unshift(await imitation(evaluator, plan.policies, evaluator.leaders.best));
    if (!goesOn(1)) return;

    const done: RefuteTaskResult[] = [];
    const left = (): number => Math.floor((until - evaluator.plays) / cost);
    const hasNumbers = seeds.length === 0 ? !evaluator.matchup.problem.decisions : seeds.some(holdsNumbers);
    const { climbs } = await restart<RankedResponse>({
      evaluations: Math.ceil(left() * (hasNumbers ? 1 - DESCENT_SHARE : 1)),
      width: this.pool.width,
      isStopped: this.pool.isStopped,
      climb: async ({
        index,
        steps,
        from = index % 2 === 0 ? seeds[(index / 2) % seeds.length] : undefined,
      }) => {
        done[index] = await this.perform({ chain: { index, steps, from } });
        return done[index].climb as Climbed<RankedResponse>;
      },
      onProgress: (evaluations, ratio) => this.report(evaluations * cost, -ratio),
    }).catch((error) => {
      for (const each of done.filter(Boolean)) this.take(each);
      throw error;
    });
    for (const each of done.slice(0, climbs.length)) this.take(each);
    if (goesOn(2)) await this.descend(climbs, left());
  }

  /** Moves the numbers of the best responses together. */
  private async descend(climbs: readonly Climbed<RankedResponse>[], evaluations: number): Promise<void> {
    const starts = climbs
      .map(({ best }) => best)
      .filter(({ candidate }) => holdsNumbers(candidate))
      .sort((a, b) => b.ratio - a.ratio || b.score - a.score);
    if (starts.length === 0) return;
    const count = Math.max(2, Math.min(WINDOW, Math.floor(evaluations / DESCENT_LENGTH)));
    const descents = Array.from({ length: count }, (_, index) => ({
      index,
      steps: Math.floor(evaluations / count),
      from: starts[(index >> 1) % starts.length].candidate,
    }));
    for (const each of await Promise.all(descents.map((descent) => this.perform({ descent }))))
      this.take(each);
  }
}
