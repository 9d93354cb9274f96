// The buffer as an automaton sees it in a proof. What the state has forgotten is there too, so that reading it is noticed.
import { TOLERANCE } from "../../base/numbers/rounding.js";
import { aNumber } from "../../modelling/queries.js";
import type { Buffer, Packet, PacketRequest } from "./model.js";

interface Lacking {
  readonly time: number;
  /** Whether the packets have lost their releases, and whether some that can never be sent have been left out. */
  readonly hasNoReleases: boolean;
  readonly hasNoSurplus: boolean;
  forgotten(part: string): never;
}

const entries = new WeakMap<object, PacketRequest>();

/** The packet of the state that an answer stands for. Anything else stays as it is. */
export const entryOf = (answer: unknown): unknown => entries.get(answer as object) ?? answer;

/** The `packets` are in the canonical order, and some are pending. */
export function bufferOf(packets: readonly PacketRequest[], lacking: Lacking): Buffer {
  const { time, hasNoReleases, hasNoSurplus, forgotten } = lacking;
  const made: Packet[] = [];
  function shown(index: number): Packet {
    if (made[index]) return made[index];
    const { release, deadline, weight } = packets[index];
    made[index] = {
      get id(): number {
        return forgotten("id");
      },
      get release(): number {
        return hasNoReleases && release <= 0 ? forgotten("release") : time + release;
      },
      deadline: time + deadline,
      weight,
    };
    entries.set(made[index], packets[index]);
    return made[index];
  }
  const pending = [...packets.keys()].filter((index) => packets[index].release <= 0);
  const [heaviest, second] = pending.toSorted((a, b) => packets[b].weight - packets[a].weight);
  return {
    slot: time,
    heaviest: shown(heaviest),
    earliest(weight = 0) {
      const least = aNumber("earliest", weight) * (1 - TOLERANCE);
      return shown(pending.find((index) => packets[index].weight >= least) ?? heaviest);
    },
    // Of the packets that expire now, only the heaviest is kept. Any other deadline has its two heaviest.
    get secondHeaviest() {
      if (hasNoSurplus && packets[heaviest].deadline === 0) forgotten("pending");
      return second === undefined ? undefined : shown(second);
    },
    get pending() {
      return hasNoSurplus ? forgotten("pending") : pending.map(shown);
    },
    get upcoming() {
      const later = [...packets.keys()].filter((index) => packets[index].release > 0);
      return later.sort((a, b) => packets[a].release - packets[b].release).map(shown);
    },
  };
}
