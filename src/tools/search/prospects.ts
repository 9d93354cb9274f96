// Where in the box the worst case may still be low, to judge by how fast it changes between the points tried. This is
// Piyavskii's method, with a slope for each neighbourhood as Sergeyev has it.
import type { Random } from "../../simulator/random.js";
import { distance, drawParams, type ParamRange, type ParamValues } from "./ranges.js";

export interface Tried {
  readonly params: ParamValues;
  readonly ratio: number;
}

/** The points that are drawn for each choice, for each parameter. */
const DRAWS = 300;

/** The ratio may fall so many times faster than it has been seen to nearby, and at least at this share of the steepest fall anywhere. */
const [CAUTION, LEAST_SLOPE] = [1.3, 0.1];

/** The ratio r counts as 1 − 1/r here, so that a huge one hides no valley, and an infinite one is a number. */
export const heightOf = (ratio: number): number => (ratio > 1 ? 1 - 1 / ratio : ratio - 1);

export interface Prospect {
  readonly params: ParamValues;
  /** The lowest height that it is likely to have. */
  readonly hope: number;
}

/**
 * New points, the most hopeful first. At first those are the farthest from all that were tried. If the choice is `local`,
 * they are all near the best one.
 */
export function prospects(
  box: readonly ParamRange[],
  tried: readonly Tried[],
  isLocal: boolean,
  random: Random,
): Prospect[] {
  const nearest = (params: ParamValues): (Tried & { gap: number; place: number })[] =>
    tried
      .map((each, index) => ({ ...each, place: index, gap: distance(box, params, each.params) }))
      .filter(({ gap }) => gap > 0)
      .sort((a, b) => a.gap - b.gap)
      .slice(0, 2 * box.length + 1);
  const neighbours = tried.map(({ params }) => nearest(params));
  const slopes = tried.map(({ ratio }, index) =>
    Math.max(
      0,
      ...neighbours[index].map((other) => Math.abs(heightOf(ratio) - heightOf(other.ratio)) / other.gap),
    ),
  );
  const gentlest = LEAST_SLOPE * Math.max(0, ...slopes);
  const hopeOf = (params: ParamValues): number => {
    const near = nearest(params);
    if (tried.length < 2 * box.length + 3 || gentlest === 0) return -1 - (near[0]?.gap ?? 0);
    return Math.max(
      ...near.map(
        ({ ratio, place, gap }) => heightOf(ratio) - CAUTION * Math.max(slopes[place], gentlest) * gap,
      ),
    );
  };

  const ranked = [...tried.keys()].sort((a, b) => heightOf(tried[a].ratio) - heightOf(tried[b].ratio));
  const draw = (): ParamValues => {
    if (tried.length === 0 || (!isLocal && random.chance(0.5))) return drawParams(box, random);
    const index = ranked[isLocal ? 0 : Math.floor(random() ** 2 * ranked.length)];
    return drawParams(box, random, tried[index].params, neighbours[index].at(-1)?.gap ?? 1);
  };
  const drawn = new Map(
    Array.from({ length: DRAWS * box.length }, draw).map((params) => [JSON.stringify(params), params]),
  );
  for (const { params } of tried) drawn.delete(JSON.stringify(params));
  return [...drawn.values()]
    .map((params) => ({ params, hope: hopeOf(params) }))
    .sort((a, b) => a.hope - b.hope);
}
