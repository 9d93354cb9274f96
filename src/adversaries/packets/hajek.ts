import { z } from "zod";
import { packets } from "../../problems/packets/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { InputError } from "../../simulator/errors.js";
import { MAX_MAGNITUDE } from "../../simulator/limits.js";

/** No deterministic policy with this lookahead does better. It is φ without lookahead. */
export function lookaheadBound(lookahead: number): number {
  const slots = lookahead + 1;
  return (1 + Math.sqrt(1 + 4 * slots ** 2)) / (2 * slots);
}

/** Weights for which the input has the ratio `target` wherever it stops. They end, as it is below the bound. */
function weightsFor(target: number, lookahead: number): number[] {
  const slots = lookahead + 1;
  const weights = [1];
  for (let [last, sum] = [1, 1]; slots * (sum - 1) + last < target * (slots * sum - lookahead); sum += last) {
    last = ((target + 1) * last + target * lookahead - slots) / (slots * (target - 1)) - sum;
    if (!(last > 0 && last <= MAX_MAGNITUDE)) {
      throw new InputError('adversary "hajek": the weights overflow at this lookahead; choose a larger gap');
    }
    weights.push(last);
  }
  return weights;
}

export const hajek = defineAdversary(packets, {
  name: "hajek",
  summary: "Forces φ with 2-bounded packets, and the matching bound for any lookahead, less a gap",
  citation: "Hajek 2001; with lookahead, Böhm, Chrobak, Jeż, Li, Sgall and Veselý 2016",
  basis: "reconstructed",
  adaptive: true,
  params: { gap: z.number().min(1e-10).lt(1).default(1e-6) },
  setup: () => ({ span: 2 }),
  requires: ({ span = 2 }) => span < 2 && "span=2 or more",
  *play({ setup: { lookahead }, params: { gap } }) {
    const bound = lookaheadBound(lookahead);
    const weights = weightsFor(bound - gap * (bound - 1), lookahead);
    for (const [phase, weight] of weights.entries()) {
      const start = phase * (lookahead + 1);
      yield { release: start, deadline: start, weight };
      if (phase === weights.length - 1) return;
      for (let release = start; release <= start + lookahead; release++) {
        yield { release, deadline: release + 1, weight: weights[phase + 1] };
      }
      // The lookahead ends just short of the next phase, so the policy cannot know whether one comes.
      const { sent } = yield { until: start };
      if (sent?.deadline !== start) return;
    }
  },
});
