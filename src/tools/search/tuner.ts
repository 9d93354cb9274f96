// The two sides of `tune`. One chooses parameters that do well on all bad inputs so far, and the other searches for a worse
// input under those.

import { InputError } from "../../simulator/errors.js";
import { hasParams } from "../../simulator/player.js";
import type { Model } from "../../simulator/problem.js";
import { createRandom, type Random } from "../../simulator/random.js";
import { bestOf } from "../engine/restarts.js";
import { Abandoned } from "../engine/worker-pool.js";
import { type Explored, explore } from "./explore.js";
import { closely, type Evaluation, type Landscape } from "./landscape.js";
import type { SearchPool } from "./pool.js";
import { heightOf, prospects, type Tried } from "./prospects.js";
import { distance, type ParamRange, type ParamValues } from "./ranges.js";
import { expectPlayable, type SearchPlan } from "./search.js";
import { landscapeOf, targetOf } from "./tasks.js";

/** Worst cases that differ by less than this share are a tie. */
const TIE = 1e-4;

/** So many hopeful points are held against the inputs for one choice. */
const MOST_CHECKED = 100;

/** A round refits the inputs of so many rounds nearby, and of as many others. */
const REFITTED = 2;

/** The leader faces the worst inputs of so many other rounds at a time. */
const FOLLOWED = 2;

/** A tuning with one finalist takes about as long as so many searches. */
const USUAL_LENGTH = 1.75;

interface Round {
  readonly params: ParamValues;
  /** The worst of all inputs so far. */
  worst: Evaluation;
  /** What its own search found. */
  finds: readonly Evaluation[];
  /** Whether it has faced a whole search. */
  isClosed?: boolean;
  /** The worst inputs of other rounds that have been followed here. */
  readonly followed: Set<Evaluation>;
  readonly known?: Evaluation;
}

export class Tuner<M extends Model> {
  private readonly rounds: Round[] = [];
  private evaluations = 0;
  /** The bad inputs. The one that last ruled a point out comes first, as it is likely to rule out the next. */
  private readonly inputs: Evaluation[] = [];
  private readonly random: Random;
  /** The policy's own values, where they lie in the box, and otherwise its nearest ones. */
  private readonly own: ParamValues;

  constructor(
    private readonly brief: SearchPlan<M>,
    private readonly box: readonly ParamRange[],
  ) {
    this.random = createRandom(brief.query.seed, "parameters");
    const lows = Object.fromEntries(box.map(({ name, low }) => [name, low]));
    const values = hasParams(brief.policy) ? brief.policy.params() : lows;
    const within = ({ name, low, high }: ParamRange): number =>
      Math.min(Math.max(Number(values[name] ?? low), low), high);
    this.own = Object.fromEntries(box.map((range) => [range.name, within(range)]));
  }

  get tried(): Tried[] {
    return this.rounds.map(({ params, worst }) => ({ params, ratio: worst.ratio }));
  }

  get leader(): Round {
    return this.leaderOf(this.rounds);
  }

  /** Whether there is a leader that has yet to face a whole search. */
  get isOpen(): boolean {
    return this.rounds.length > 0 && !this.leader.isClosed;
  }

  /** The new point at which both its neighbours and the inputs so far leave the most hope. None if they rule out all. */
  choose(): ParamValues | undefined {
    const isFirst = this.rounds.length === 0;
    const open = prospects(this.box, this.tried, this.rounds.length % 4 === 3, this.random);
    const bar = isFirst ? Infinity : heightOf(this.leader.worst.ratio * (1 + TIE));
    let refusal: unknown;
    let checked = 0;
    for (const { params } of isFirst ? [{ params: this.own }, ...open] : open) {
      try {
        if (!this.isRuledOut(params, bar)) return params;
        if (++checked > MOST_CHECKED * this.box.length) break;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refusal ??= error;
      }
    }
    if (isFirst) throw refusal;
    return undefined;
  }

  /** Searches under some parameters, and holds what it finds against all that were tried. */
  async search(pool: SearchPool, params: ParamValues, evaluations: number): Promise<Explored> {
    const { brief, rounds } = this;
    const query = { ...brief.query, params };

    const onProgress = (done: number): void =>
      brief.onProgress?.(
        this.evaluations + done,
        Math.max(this.evaluations + evaluations, Math.ceil(USUAL_LENGTH * brief.evaluations)),
        rounds.length > 0 ? this.leader.worst.ratio : Infinity,
        rounds.length > 0 ? { params: this.leader.params } : undefined,
      );

    // A worst case has the policy's thresholds built in. Its shape carries over to parameters nearby, and its numbers do not.
    const gapOf = (round: Round): number => distance(this.box, round.params, params);
    const others = rounds.filter((round) => round.params !== params).sort((a, b) => gapOf(a) - gapOf(b));
    const lenders = [
      ...others.slice(0, REFITTED),
      ...this.random.shuffle(others.slice(REFITTED)).slice(0, REFITTED),
    ];
    const explored = await explore(pool, {
      ...brief,
      query,
      evaluations,
      onProgress,
      variations: Math.min(brief.variations, evaluations / 12),
      polishing: Math.ceil(evaluations / 12),
      earlier: lenders.flatMap(({ finds }) => finds),
    });
    this.evaluations += explored.evaluations;
    const { finalists, known } = explored;
    // A search that was cut short would flatter its parameters.
    if (finalists.length === 0 || (pool.isStopped() && rounds.length > 0)) return explored;
    if (explored.isAbandoned)
      rounds.push({ params, worst: bestOf(finalists), finds: finalists, known, followed: new Set() });
    else this.enter(params, finalists, known);
    return explored;
  }

  /**
   * The leader may only have been lucky. So the worst inputs of the rounds from which the ratio falls most steeply to it are
   * followed there, until a leader stands.
   */
  async challenge(pool: SearchPool, evaluations: number): Promise<void> {
    const { box, brief, rounds } = this;
    for (let count = 0; count < rounds.length && !pool.isStopped(); count++) {
      const { leader } = this;
      const { params, followed } = leader;
      const fallFrom = ({ worst, params: other }: Round): number =>
        (heightOf(worst.ratio) - heightOf(leader.worst.ratio)) / distance(box, other, params);
      const lenders = rounds
        .filter((round) => round !== leader && round.worst.ratio < Infinity && fallFrom(round) > 0)
        .sort((a, b) => fallFrom(b) - fallFrom(a))
        .slice(0, FOLLOWED)
        .filter(({ worst }) => !followed.has(worst));
      if (lenders.length === 0) return;
      const query = { ...brief.query, params };
      for (const { worst } of lenders) followed.add(worst);
      const finds = await Promise.all(
        lenders.map(({ worst, params: from }) =>
          pool.perform({ query, follow: worst, from, box, evaluations }).catch((error) => {
            if (error instanceof Abandoned) return leader.worst;
            throw error;
          }),
        ),
      );
      this.evaluations += lenders.length * evaluations;
      const best = bestOf(finds);
      if (best.ratio <= leader.worst.ratio) return;
      leader.finds = [best];
      this.share([best]);
    }
  }

  /** The best parameters of those that have faced a whole search, and their worst input. `last` is the search that ended the tuning. */
  outcome(last: Explored): { params?: ParamValues; explored: Explored } {
    if (this.rounds.length === 0) return { explored: last };
    const closed = this.rounds.filter(({ isClosed }) => isClosed);
    const { params, worst, known } = this.leaderOf(closed.length > 0 ? closed : this.rounds);
    return { params, explored: { ...last, finalists: [worst], known, evaluations: this.evaluations } };
  }

  /** Of those that tie for the least worst case, the nearest to the policy's own values. */
  private leaderOf(rounds: readonly Round[]): Round {
    const least = Math.min(...rounds.map(({ worst }) => worst.ratio));
    const gapOf = ({ params }: Round): number => distance(this.box, params, this.own);
    return rounds
      .filter(({ worst }) => worst.ratio <= least * (1 + TIE))
      .sort((a, b) => gapOf(a) - gapOf(b))[0];
  }

  private enter(params: ParamValues, finds: readonly Evaluation[], known: Evaluation | undefined): void {
    const again = this.rounds.find((round) => round.params === params);
    if (again) Object.assign(again, { finds, isClosed: true });
    else
      this.rounds.push({
        params,
        worst: bestOf([...finds, ...this.worstUnder(params, this.inputs)]),
        finds,
        known,
        followed: new Set(),
      });
    this.share(finds);
  }

  private share(finds: readonly Evaluation[]): void {
    for (const round of this.rounds)
      round.worst = bestOf([round.worst, ...this.worstUnder(round.params, finds)]);
    this.inputs.unshift(...finds);
  }

  private worstUnder(params: ParamValues, inputs: readonly Evaluation[]): Evaluation[] {
    const landscape = this.landscapeUnder(params);
    return inputs.map(({ candidate, source }) => ({ ...closely(landscape, candidate), source }));
  }

  private landscapeUnder(params: ParamValues): Landscape<M> {
    const { model, policy, query } = this.brief;
    const target = targetOf(model, policy, { ...query, params });
    expectPlayable(target);
    return landscapeOf(target, query);
  }

  private isRuledOut(params: ParamValues, bar: number): boolean {
    const landscape = this.landscapeUnder(params);
    const index = this.inputs.findIndex(
      ({ candidate }) => heightOf(landscape.evaluate(candidate).ratio) >= bar,
    );
    if (index >= 0) this.inputs.unshift(...this.inputs.splice(index, 1));
    return index >= 0;
  }
}
