import { integrate } from "../../base/numbers/integrate.js";
import { sumOf } from "../../base/numbers/rounding.js";
import { type Demand, demandOf } from "./demand.js";
import type { PostedPrices } from "./model.js";

/** The bidders of one group. */
export interface Bidders {
  readonly demand: Demand;
  readonly count: number;
}

export const biddersOf = ({ customers }: Readonly<PostedPrices["setup"]>): Bidders[] =>
  customers.map((group) => ({ demand: demandOf(group), count: group.count }));

/** The positive scores at which some group's distribution breaks, from 0. */
const breaksOf = (groups: readonly Bidders[]): number[] =>
  [...new Set([0, ...groups.flatMap(({ demand }) => demand.breaks.filter((score) => score > 0))])].sort(
    (a, b) => a - b,
  );

/** Myerson's expected revenue: the mean of the highest score, where that is positive. */
export function auctionRevenue(groups: readonly Bidders[]): number {
  return integrate(
    breaksOf(groups),
    (score) =>
      -Math.expm1(
        sumOf(groups, ({ demand, count }) => count * Math.log(Math.max(demand.scoreAtMost(score), 1e-300))),
      ),
  );
}

/** The probability that one bidder of each group wins that auction, with ties broken at random. */
export function winningChances(groups: readonly Bidders[]): number[] {
  const breaks = breaksOf(groups);
  const tieBreaks = [0, ...Array.from({ length: 25 }, (_, power) => 1 - 2 ** -(power + 1)), 1];
  return groups.map((own) => {
    /** That all others score less, or the same with a lower lot than `lot`. */
    const beatsAll = (score: number, lot: number): number =>
      groups.reduce((chance, other) => {
        const { demand, count } = other;
        return (
          chance *
          (demand.scoreAtMost(score) - (1 - lot) * demand.scoreExactly(score)) **
            (count - (other === own ? 1 : 0))
        );
      }, 1);
    const atAtoms = sumOf(
      breaks.slice(1),
      (score) =>
        own.demand.scoreExactly(score) &&
        own.demand.scoreExactly(score) * integrate(tieBreaks, (lot) => beatsAll(score, lot)),
    );
    return (
      atAtoms +
      integrate(
        breaks,
        (score) => own.demand.scoreDensity(score) && own.demand.scoreDensity(score) * beatsAll(score, 1),
      )
    );
  });
}

/** What the auction earns on given values: the highest score wins, the lowest number on a tie, and pays the least that would. */
export function auctionPayment(bids: readonly { demand: Demand; value: number }[]): number {
  const scores = bids.map(({ demand, value }) => demand.scoreOf(value));
  const winner = scores.reduce((best, score, index) => (score > scores[best] ? index : best), 0);
  if (!(scores[winner] > 0)) return 0;
  const { demand } = bids[winner];
  return scores.reduce(
    (price, score, index) =>
      index === winner || score <= 0 ? price : Math.max(price, demand.threshold(score, index > winner)),
    demand.threshold(0, false),
  );
}
