import { earlier, lostIn, noLater } from "../../../numbers/instant.js";
import { sumOf } from "../../../numbers/total.js";
import type { Packet, Phase, Starts } from "./phases.js";

export const sizeOf = (starts: Starts): number => sumOf(starts.keys(), ({ size }) => size);

/**
 * Branch and bound, phase by phase. Packets of one size go in order of release, and so do those in one phase,
 * so a state is just how many of each size are sent. It stops at `bound`, which nothing can beat.
 */
export function searchSchedules(
  phases: readonly Phase[],
  packets: readonly Packet[],
  known: Starts,
  bound: number,
  mayContinue: () => boolean,
): { best: Starts; proved: boolean } {
  const sizes = [...new Set(packets.map(({ size }) => size))].sort((a, b) => b - a);
  const queues = sizes.map((size) => packets.filter((packet) => packet.size === size));
  const sent = sizes.map(() => 0);
  const horizon = phases.at(-1)?.end ?? 0;
  const path: [packet: Packet, start: number][] = [];
  /** The earliest phase that has been entered with each state. */
  const entered = new Map<string | number, number>();
  /** A state is a number with a digit for each size, as long as doubles can hold that. */
  const places = [1];
  for (const { length } of queues) places.push(places[places.length - 1] * (length + 1));
  const isNumbered = Number.isSafeInteger(places.at(-1));
  let state = 0;
  let [best, most, stopped] = [known, sizeOf(known), false];

  const visit = (from: number, now: number, lost: number, after: number, gain: number): void => {
    if (gain > most) [best, most] = [new Map(path), gain];
    const key = isNumbered ? state : sent.join();
    const covered = entered.get(key) ?? Infinity;
    for (
      let phase = from, time = now, last = after;
      phase < phases.length;
      time = phases[phase++].end, last = -1
    ) {
      stopped ||= !mayContinue();
      if (stopped || !earlier(most, Math.min(bound, gain + (horizon - time)))) return;
      // An earlier visit with this state has covered that phase and all later ones.
      if (phase > from && phase >= covered) return;
      if (phase === from + 1 && entered.size < 2e6) entered.set(key, phase);
      for (let index = 0; index < queues.length; index++) {
        const packet = queues[index][sent[index]];
        if (!packet || packet.id < last) continue;
        const start = Math.max(time, packet.time);
        const length = packet.size + (start === now ? lost : 0);
        const end = start + length;
        if (!noLater(end, phases[phase].end)) continue;
        sent[index]++;
        state += places[index];
        path.push([packet, start]);
        visit(phase, end, lostIn(start, length, end), packet.id, gain + packet.size);
        path.pop();
        state -= places[index];
        sent[index]--;
      }
    }
  };

  visit(0, 0, 0, -1, 0);
  return { best, proved: !stopped };
}
