// The order of work: the model's policies, then every reply if there are few enough, and otherwise a search.
import { setImmediate } from "node:timers/promises";
import { offersReplies } from "../games/choices.js";
import type { Warn } from "../simulator/instance.js";
import type { Policy } from "../simulator/policy.js";
import { createRandom } from "../simulator/random.js";
import { type Climbed, restart, WINDOW } from "../threads/restarts.js";
import type { RankedReply } from "./anneal.js";
import { type Arena, ENOUGH_MOVES } from "./arena.js";
import { type Address, Crew } from "./crew.js";
import { BestReply } from "./distribution.js";
import type { Find } from "./finds.js";
import { imitation, type Survey, survey } from "./listed.js";
import { simplified } from "./simplify.js";
import type { Done } from "./tasks.js";
import { Transpositions } from "./transpositions.js";
import { type Branch, estimatePlays, type Rest, ROOT, split, walk } from "./walk.js";

/** What a verdict rests on: every reply, a search among them, or a list of policies. */
export type Against = "all" | "search" | "listed";

export interface Plan {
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

/** The most steps of an input for which the best reply to a distribution is worked out. */
const MAX_TREE_DEPTH = 1000;

/** The share of the plays that trying every reply may take. The rest is left for a search. */
const WALK_SHARE = 3 / 4;

/** Where every reply seems within reach, they may take so many times the default plays on top. */
const PROOF_PLAYS = 3;

const PROBES = 64;

/** So many of the model's policies, the best, are where chains start. */
const STARTS = 4;

/** A decision often takes time in proportion to the steps before it. */
const defaultPlays = (steps: number): number =>
  Math.min(500_000, Math.ceil(2e7 / (steps + 10 + steps ** 2 / 100)));

export class Hunt {
  private budget = 0;
  /** Plays that only a walk may add to that. */
  private extra = 0;
  /** How many plays make a piece of work. */
  private slice = 0;
  private crew!: Crew;
  /** The best of the model's policies. */
  listed?: Find;
  /** The most moves and decisions in one of their plays. */
  steps = 0;

  constructor(
    private readonly arena: Arena,
    private readonly plan: Plan,
  ) {}

  /** Leaves the best replies with the arena. */
  async run(): Promise<Against> {
    const { arena, plan } = this;
    const surveyed = survey(arena, plan.policies, plan.warn);
    const { finds, moves, steps } = surveyed;
    [this.listed, this.steps] = [finds[0], steps];
    const { id } = arena.contest.problem;
    if (!offersReplies(arena.contest.problem)) {
      plan.warn(`${id} has neither decisions nor anyPolicy, so only its own policies were tried`);
      return "listed";
    }
    if (arena.isSettled) return "listed";
    if (steps > MAX_SEARCHED_STEPS && plan.evaluations === undefined) {
      plan.warn(
        `a play has ${steps} steps, so only the model's policies were tried; choose a smaller size, or give a number of evaluations`,
      );
      return "listed";
    }
    this.budget = plan.evaluations ?? Math.ceil(defaultPlays(steps) * (plan.share ?? 1));
    this.slice = Math.ceil(defaultPlays(steps) / 100);
    arena.maxMoves = Math.max(ENOUGH_MOVES, 50 * moves);
    // Starting threads takes as long as a few slices.
    this.crew = new Crew(arena, plan.isStopped, this.budget > 4 * this.slice ? plan.jobs : 1, plan.address);
    try {
      const before = arena.plays;
      if (await this.cover(steps)) return "all";
      await this.search(surveyed);
      return arena.plays > before ? "search" : "listed";
    } finally {
      await this.crew.dismiss();
    }
  }

  /** The same reply, made plainer with what is left of the plays. */
  polish(find: Find): Find {
    const plays = Math.min(this.budget - this.arena.plays, this.slice);
    return plays > 0 && !this.plan.isStopped() ? simplified(this.arena, find, plays) : find;
  }

  private goesOn(until: number): boolean {
    return this.arena.plays < until && !this.arena.isSettled && !this.plan.isStopped();
  }

  private async breathe(): Promise<void> {
    this.plan.onProgress?.(
      this.arena.plays,
      this.budget + this.extra,
      this.arena.leaders.best?.lower ?? Infinity,
    );
    await setImmediate();
  }

  private take({ finds, plays, isAtFloor }: Done): void {
    this.arena.leaders.merge(finds);
    this.arena.plays += plays;
    this.arena.isAtFloor ||= isAtFloor;
  }

  /** Whether every reply was played, or is known to go on as one that was. */
  private async cover(steps: number): Promise<boolean> {
    const { arena, plan } = this;
    const { chance, cases } = arena.table;
    const probes = Math.min(PROBES, Math.floor((this.budget - arena.plays) / 8 / cases.length));
    if (chance === "sampled" || this.budget <= arena.plays) return false;
    const size = probes > 0 ? estimatePlays(arena, probes, createRandom(arena.contest.seed, "probes")) : 0;
    if (size === undefined || arena.isSettled) return false;
    // Even after a reply with the ratio 1, a small tree is worth the look for one on which the adversary is at fault.
    if (arena.isAtFloor && size > this.budget) return false;
    // A proof is worth more plays than a search. The estimate is rough, and knows nothing of merged plays.
    const isNear = size <= 10 * this.budget;
    if (isNear && plan.evaluations === undefined) this.extra = PROOF_PLAYS * this.budget;
    const until = this.extra + this.budget * (isNear ? WALK_SHARE : arena.hasKeys ? WALK_SHARE / 2 : 0);
    const isCovered =
      chance === "none"
        ? await this.coverCertain(until)
        : steps <= MAX_TREE_DEPTH && (await this.coverDistribution(until));
    this.budget += Math.min(this.extra, arena.plays);
    this.extra = 0;
    return isCovered && !arena.isSettled;
  }

  /** Calls `work` for a slice of plays at a time, until it says that it is over. */
  private async inSlices(until: number, work: (goesOn: () => boolean) => boolean): Promise<void> {
    for (let isOver = false; !isOver && this.goesOn(until); await this.breathe()) {
      const end = Math.min(until, this.arena.plays + this.slice);
      isOver = work(() => this.goesOn(end));
    }
  }

  private async coverDistribution(until: number): Promise<boolean> {
    const { contest, table } = this.arena;
    const best = new BestReply(this.arena);
    await this.inSlices(until - table.cases.length, (goesOn) => best.advance(goesOn));
    if (best.gap === "partial")
      this.plan.warn(
        `the views of ${contest.problem.id} have methods, so it needs a sight to cover every reply to a distribution`,
      );
    return best.isDone && best.gap === undefined;
  }

  private async coverCertain(until: number): Promise<boolean> {
    const { arena } = this;
    const start = arena.plays;
    let merged = arena.hasKeys ? new Transpositions() : undefined;
    let rest = ROOT as Rest;
    await this.inSlices(until, (goesOn) => {
      rest = walk(arena, rest as Branch, goesOn, merged);
      if (merged && !merged.isSound) [rest, merged] = [ROOT, undefined];
      // Threads share no positions, so a walk stays here for as long as merging saves more than they would.
      const plays = arena.plays - start;
      return (
        typeof rest === "string" ||
        (merged ? plays >= 20 * this.slice && merged.hits < plays / 20 : plays >= this.slice)
      );
    });
    if (typeof rest === "string") return rest === "covered";

    let branches = [rest];
    while (branches.length > 0 && this.goesOn(until)) {
      const round = split(branches, WINDOW);
      const plays = Math.floor(Math.min(this.slice, (until - arena.plays) / round.length));
      if (plays === 0) return false;
      const done = await Promise.all(round.map((branch) => this.crew.perform({ branch, plays })));
      for (const each of done) this.take(each);
      if (done.some((each) => each.rest === "continuous")) return false;
      branches = done.flatMap((each) => (typeof each.rest === "object" ? [each.rest] : []));
      await this.breathe();
    }
    return branches.length === 0;
  }

  private async search({ finds }: Survey): Promise<void> {
    const { arena, plan } = this;
    const cost = arena.table.cases.length;
    // The rest is for making the winner plain.
    const until = this.budget - Math.min(this.slice, this.budget / 50);
    const starts = [...arena.leaders.finds.slice(0, 1), ...finds.slice(0, STARTS)];
    if (arena.isAtFloor || !this.goesOn(until - (starts.length + 1) * cost)) return;
    const seeds = starts.map((find) => imitation(arena, plan.policies, find));
    const done: Done[] = [];
    const { chains } = await restart<RankedReply>({
      evaluations: Math.floor((until - arena.plays) / cost),
      width: this.crew.width,
      isStopped: plan.isStopped,
      climb: async ({
        index,
        steps,
        from = index % 2 === 0 ? seeds[(index / 2) % seeds.length] : undefined,
      }) => {
        done[index] = await this.crew.perform({ chain: { index, steps, from } });
        return done[index].climb as Climbed<RankedReply>;
      },
      onProgress: (evaluations, ratio) =>
        plan.onProgress?.(
          arena.plays + evaluations * cost,
          this.budget,
          Math.min(-ratio, arena.leaders.best?.lower ?? Infinity),
        ),
    });
    for (const each of done.slice(0, chains)) this.take(each);
  }
}
