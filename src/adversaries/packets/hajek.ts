import * as z from "zod";
import { packets } from "../../problems/packets/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { InputError } from "../../simulator/errors.js";
import { MAX_MAGNITUDE, MAX_REQUESTS } from "../../simulator/limits.js";

/** No deterministic policy with this lookahead does better. It is φ without lookahead. */
export function lookaheadBound(lookahead: number): number {
  const slots = lookahead + 1;
  return (1 + Math.sqrt(1 + 4 * slots ** 2)) / (2 * slots);
}

/**
 * Weights for which the input has one ratio wherever it stops: the bound, less the share `gap` of its excess
 * over 1. They come to an end because that is below the bound. Undefined if they overflow first.
 */
function weightsFor(gap: number, lookahead: number): number[] | undefined {
  const target = 1 + (lookaheadBound(lookahead) - 1) * (1 - gap);
  const slots = lookahead + 1;
  const weights = [1];
  for (let [last, sum] = [1, 1]; slots * (sum - 1) + last < target * (slots * sum - lookahead); sum += last) {
    last = ((target + 1) * last + target * lookahead - slots) / (slots * (target - 1)) - sum;
    if (!(last > 0 && last <= MAX_MAGNITUDE)) return undefined;
    weights.push(last);
  }
  return weights;
}

/** A long lookahead needs a wider gap, so the default is the first of these that works. */
const GAPS = [1e-6, 1e-4, 1e-2, 0.1, 0.5];

export const hajek = defineAdversary(packets, {
  name: "hajek",
  summary: "Forces φ with 2-bounded packets, and the matching bound for any lookahead, less a gap",
  idea: "Each slot offers a packet that is due at once, and a heavier one that can wait. If the policy sends the heavy one, the input stops, and it has lost the light one. If it sends the light one, the next slot brings the same choice with higher weights, and the optimum has sent the heavy one. The weights are set so that the ratio is the same wherever the input stops.",
  citation: "Hajek 2001; with lookahead, Böhm, Chrobak, Jeż, Li, Sgall and Veselý 2016",
  basis: "reconstructed",
  adaptive: true,
  params: { gap: z.number().min(1e-10).lt(1).optional() },
  setup: () => ({ span: 2 }),
  requires: ({ span = 2, lookahead }) =>
    (span < 2 && "span=2 or more") ||
    (lookahead + 4 > MAX_REQUESTS && "a shorter lookahead, as it sends a packet for each slot of it"),
  *play({ setup: { lookahead }, params: { gap }, explain }) {
    const weights = (gap ? [gap] : GAPS).map((each) => weightsFor(each, lookahead)).find(Boolean);
    if (!weights) throw new InputError('adversary "hajek": the weights overflow; choose a larger gap');
    for (const [phase, weight] of weights.entries()) {
      const start = phase * (lookahead + 1);
      yield { release: start, deadline: start, weight };
      if (phase === weights.length - 1)
        return explain(
          "The weights have stopped growing. The optimum has sent every heavy packet, and the input ends.",
        );
      for (let release = start; release <= start + lookahead; release++) {
        yield { release, deadline: release + 1, weight: weights[phase + 1] };
      }
      // The lookahead ends just short of the next phase, so the policy cannot know whether one comes.
      const { sent } = yield { until: start };
      if (sent?.deadline !== start)
        return explain(
          "The packet that was due is lost, so the input ends. The optimum sends both it and the heavy one.",
        );
      explain(
        "The packet that was due is sent, so the same choice comes with higher weights. The optimum has sent the heavy one.",
      );
    }
  },
});
