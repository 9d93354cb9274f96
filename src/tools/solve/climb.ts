// A search of the whole game can get lost in its depths, and then proves less than a shallow one. One that deepens step by
// step does the work of a whole game many times over. So they take turns, and share what they learn.

import type { Model } from "../../simulator/problem.js";
import { variantOf } from "../engine/games/variant.js";
import { type Searched, searchOf } from "./searched.js";
import type { Watch } from "./watch.js";

/** The answers of one spell. As it is no time, every machine finds the same certificate. */
const ROUND_ANSWERS = 2048;

/** Whose turn it is: for a small strategy, for the value, and for a bound, to which less would be no answer. */
const SCHEDULES = {
  small: ["near"],
  value: ["near", "whole"],
  bound: ["near", ...Array(5).fill(["narrow", "whole"]).flat()],
} as const;

/** Raises a watch's value as far as the adversary can force it; or, given a `threshold`, only asks whether it can get above that. */
export class Climb<M extends Model> {
  /** Each value on the way up, with the search that has found it. */
  readonly findings: { readonly searched: Searched<M>; readonly value: number }[] = [];
  private horizon = 0;
  private narrow: Searched<M> | undefined;
  private narrowings = 0;
  /** The positions of the narrow searches that have failed. */
  private dropped = 0;

  constructor(
    private readonly whole: Searched<M>,
    private readonly watch: Watch,
    private readonly threshold?: number,
  ) {
    this.widen();
  }

  get positions(): number {
    return this.whole.minimax.positions + (this.narrow?.minimax.positions ?? 0) + this.dropped;
  }

  get isForced(): boolean {
    return this.threshold !== undefined && this.watch.standing.value > this.threshold;
  }

  /** It throws `Late` if it cannot finish. */
  run(): Promise<void> {
    return this.takeTurns(SCHEDULES[this.threshold === undefined ? "value" : "bound"], Infinity);
  }

  /** Only deepens, and only for so many spells, so that each strategy that it finds is small. */
  runNearby(spells: number): Promise<void> {
    return this.takeTurns(SCHEDULES.small, spells);
  }

  private async takeTurns(rota: readonly string[], spells: number): Promise<void> {
    const { whole, watch } = this;
    for (let count = 0; count < spells; count++) {
      const kind = rota[count % rota.length];
      const searched = kind === "narrow" ? this.narrow : whole;
      if (!searched) continue;
      const until = searched.minimax.answers + ROUND_ANSWERS;
      if (
        await whole.leaves.patiently(
          () => this.searchRound(searched, kind === "near", until),
          watch.secondsLeft,
        )
      ) {
        if (searched === whole || this.isForced) return;
        this.widen();
      }
      await watch.pause();
    }
  }

  /** Searches up to so many answers in all. Says whether this search can get no further. */
  private searchRound(searched: Searched<M>, isNear: boolean, until: number): boolean {
    const [{ minimax, rules }, { watch }] = [searched, this];
    const goesOn = watch.everyNowAndThen(minimax, () => this.positions, until);
    while (!this.isForced) {
      const { value } = watch.standing;
      // Whatever comes of a bound, there is a value to report.
      const asked = value < 0 ? value : (this.threshold ?? value);
      const better = minimax.beats(rules.start, asked, isNear ? this.horizon : Infinity, goesOn);
      if (minimax.isStopped) return false;
      if (better === undefined && !minimax.isCut) return true;
      if (better === undefined) this.horizon++;
      else this.findings.push({ searched, value: better });
      watch.standing = {
        positions: this.positions,
        value: better ?? value,
        depth: Math.max(0, this.horizon - 1),
      };
    }
    return true;
  }

  private widen(): void {
    const { problem, game, rules, leaves } = this.whole;
    const shortcuts = rules.shortcuts?.narrower?.[this.narrowings++];
    this.dropped += this.narrow?.minimax.positions ?? 0;
    this.narrow = shortcuts && searchOf(problem, game, variantOf(rules, { shortcuts }), leaves);
  }
}
