import { noLater, sumOf } from "../../../base/numbers/rounding.js";
import { zeros } from "../../../base/structures/lists.js";
import type { Instance } from "../../../simulator/problem.js";
import { horizonOf, type Jamming, type JammingRequest } from "../model.js";

/** An input as the solvers see it. */
export interface Traffic {
  /** Phase p, the time between two jams, runs from `cuts[p]` to `cuts[p + 1]`. */
  readonly cuts: readonly number[];
  /** The packets that fit into any phase, by release: the release, the size, and the index in the instance of each. */
  readonly times: readonly number[];
  readonly lengths: readonly number[];
  readonly indexes: readonly number[];
  /** Their sizes, ascending and each once. */
  readonly sizes: readonly number[];
}

/** When each packet starts, or Infinity; and the size that this sends. */
export interface Schedule {
  readonly starts: ArrayLike<number>;
  readonly sent: number;
}

export const noStarts = ({ times }: Traffic): number[] => zeros(times.length).fill(Infinity);

export function scheduleOf({ lengths }: Traffic, starts: Schedule["starts"]): Schedule {
  const sent = sumOf(lengths.keys(), (packet) => (starts[packet] < Infinity ? lengths[packet] : 0));
  return { starts, sent };
}

/** The packets of each size. They are alike, so they can go in order of release. */
export function queuesOf({ times, lengths, sizes }: Traffic): number[][] {
  const queues = new Map(sizes.map((size) => [size, [] as number[]]));
  for (let packet = 0; packet < times.length; packet++) queues.get(lengths[packet])?.push(packet);
  return [...queues.values()];
}

function cutsOf(requests: readonly JammingRequest[], horizon: number): number[] {
  const cuts = [0];
  for (const { jam, time } of requests)
    if (jam && time < horizon && time > cuts[cuts.length - 1]) cuts.push(time);
  if (horizon > 0) cuts.push(horizon);
  return cuts;
}

export function trafficOf({ setup, requests }: Instance<Jamming>): Traffic {
  const cuts = cutsOf(requests, horizonOf(setup, requests));
  const indexes: number[] = [];
  // The phase in which a request comes, and the longest after that.
  let [phase, start, end] = [cuts.length - 2, 0, 0];
  for (let index = requests.length - 1; index >= 0; index--) {
    const { time, size } = requests[index];
    for (; phase >= 0 && cuts[phase] >= time; phase--) {
      if (cuts[phase + 1] - cuts[phase] <= end - start) continue;
      start = cuts[phase];
      end = cuts[phase + 1];
    }
    if (size === undefined) continue;
    if (noLater(start + size, end) || (phase >= 0 && noLater(time + size, cuts[phase + 1])))
      indexes.push(index);
  }
  const times = indexes.reverse().map((index) => requests[index].time);
  const lengths = indexes.map((index) => requests[index].size as number);
  return { cuts, indexes, times, lengths, sizes: [...new Set(lengths)].sort((a, b) => a - b) };
}
