import { noLater } from "../../../numbers/instant.js";
import type { Instance } from "../../../simulator/problem.js";
import { horizonOf, type Jamming } from "../model.js";

/** The time between two jams. */
export interface Phase {
  readonly start: number;
  readonly end: number;
}

export interface Packet {
  readonly id: number;
  readonly time: number;
  readonly size: number;
}

/** When each packet that is sent starts. */
export type Starts = ReadonlyMap<Packet, number>;

/** The phases up to the horizon, and the packets that fit into any of them, by release. */
export function phasesOf({ setup, requests }: Instance<Jamming>): { phases: Phase[]; packets: Packet[] } {
  const horizon = horizonOf(setup, requests);
  const cuts = [
    0,
    ...requests.filter(({ jam, time }) => jam && time < horizon).map(({ time }) => time),
    horizon,
  ];
  const phases = cuts
    .slice(1)
    .map((end, index) => ({ start: cuts[index], end }))
    .filter(({ start, end }) => start < end);
  const packets: Packet[] = [];
  let [phase, longest] = [phases.length - 1, { start: 0, end: 0 }];
  for (let id = requests.length - 1; id >= 0; id--) {
    const { time, size } = requests[id];
    for (; phase >= 0 && phases[phase].start >= time; phase--) {
      if (phases[phase].end - phases[phase].start > longest.end - longest.start) longest = phases[phase];
    }
    if (size === undefined) continue;
    if (noLater(longest.start + size, longest.end) || (phase >= 0 && noLater(time + size, phases[phase].end)))
      packets.push({ id, time, size });
  }
  return { phases, packets: packets.reverse() };
}
