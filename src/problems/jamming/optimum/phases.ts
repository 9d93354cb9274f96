import { noLater } from "../../../base/numbers/instant.js";
import { Total } from "../../../base/numbers/total.js";
import { zeros } from "../../../base/structures/lists.js";
import type { Instance } from "../../../simulator/problem.js";
import { horizonOf, type Jamming, type JammingRequest } from "../model.js";

/** An input as the solvers see it. */
export interface Traffic {
  /** Phase p, the time between two jams, runs from `cuts[p]` to `cuts[p + 1]`. */
  readonly cuts: readonly number[];
  /** The packets that fit into any phase, by release: the release, the size, and the index in the instance of each. */
  readonly times: readonly number[];
  readonly lengths: ArrayLike<number>;
  readonly places: ArrayLike<number>;
  /** Their sizes, ascending and each once. */
  readonly sizes: readonly number[];
}

/** When each packet starts, or Infinity; and the size that this sends. */
export interface Schedule {
  readonly starts: ArrayLike<number>;
  readonly sent: number;
}

export const noStarts = ({ times }: Traffic): number[] => zeros(times.length).fill(Infinity);

export function scheduleOf({ times, lengths }: Traffic, starts: Schedule["starts"]): Schedule {
  const sent = new Total();
  for (let packet = 0; packet < times.length; packet++)
    if (starts[packet] < Infinity) sent.add(lengths[packet]);
  return { starts, sent: sent.value };
}

/** The packets of each size. They are alike, so they can go in order of release. */
export function queuesOf({ times, lengths, sizes }: Traffic): number[][] {
  const queues = new Map(sizes.map((size) => [size, [] as number[]]));
  for (let packet = 0; packet < times.length; packet++) queues.get(lengths[packet])?.push(packet);
  return [...queues.values()];
}

function cutsOf(requests: readonly JammingRequest[], horizon: number): number[] {
  const cuts = [0];
  for (let index = 0; index < requests.length; index++) {
    const { jam, time } = requests[index];
    if (jam && time < horizon && time > cuts[cuts.length - 1]) cuts.push(time);
  }
  if (horizon > 0) cuts.push(horizon);
  return cuts;
}

export function trafficOf({ setup, requests }: Instance<Jamming>): Traffic {
  const cuts = cutsOf(requests, horizonOf(setup, requests));
  const [indexes, times, lengths] = [zeros(requests.length), zeros(requests.length), zeros(requests.length)];
  let first = requests.length;
  const sizes = new Set<number>();
  // The phase in which a request comes, and the longest after that.
  let phase = cuts.length - 2;
  let start = 0;
  let end = 0;
  for (let index = requests.length - 1; index >= 0; index--) {
    const { time, size } = requests[index];
    for (; phase >= 0 && cuts[phase] >= time; phase--) {
      if (cuts[phase + 1] - cuts[phase] <= end - start) continue;
      start = cuts[phase];
      end = cuts[phase + 1];
    }
    if (
      size === undefined ||
      !(noLater(start + size, end) || (phase >= 0 && noLater(time + size, cuts[phase + 1])))
    )
      continue;
    indexes[--first] = index;
    times[first] = time;
    lengths[first] = size;
    sizes.add(size);
  }
  return {
    cuts,
    places: indexes.slice(first),
    times: times.slice(first),
    lengths: lengths.slice(first),
    sizes: [...sizes].sort((a, b) => a - b),
  };
}
