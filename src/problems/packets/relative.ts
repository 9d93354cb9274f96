// The buffer as an automaton sees it, in a run and in a proof alike: the present slot is slot 0.
import { TOLERANCE } from "../../base/numbers/rounding.js";
import { aNumber } from "../../modelling/queries.js";
import type { Presenter } from "../../simulator/parts/automata.js";
import { type Buffer, canonicalOrder, type Packet, type PacketRequest, type Packets } from "./model.js";

class RelativeBuffer implements Buffer {
  readonly slot = 0;
  readonly heaviest: Packet;
  readonly #real: Buffer;
  /** One copy of each packet, so that they can be compared with ===. Most policies ask for one or two. */
  #copies: Map<Packet, Packet> | undefined;

  constructor(real: Buffer) {
    this.#real = real;
    this.heaviest = this.#copy(real.heaviest);
  }

  #copy({ id, release, deadline, weight }: Packet): Packet {
    const { slot } = this.#real;
    return { id, release: release - slot, deadline: deadline - slot, weight };
  }

  #shown(packet: Packet): Packet {
    if (packet === this.#real.heaviest) return this.heaviest;
    this.#copies ??= new Map();
    if (!this.#copies.has(packet)) this.#copies.set(packet, this.#copy(packet));
    return this.#copies.get(packet) as Packet;
  }

  readonly earliest = (weight?: number): Packet => this.#shown(this.#real.earliest(weight));

  get secondHeaviest(): Packet | undefined {
    const second = this.#real.secondHeaviest;
    return second && this.#shown(second);
  }

  get pending(): Packet[] {
    return this.#real.pending.map((packet) => this.#shown(packet));
  }

  get upcoming(): Packet[] {
    // A proof does not know the order in which the packets of one slot came.
    const inOrder = this.#real.upcoming.toSorted((a, b) => a.release - b.release || canonicalOrder(a, b));
    return inOrder.map((packet) => this.#shown(packet));
  }

  /** The real packet that an answer stands for. The referee judges anything else. */
  static realOf(view: RelativeBuffer, answer: unknown): unknown {
    if (answer === view.heaviest) return view.#real.heaviest;
    for (const [real, copy] of view.#copies ?? []) if (answer === copy) return real;
    return answer;
  }
}

export const relativeSlots: Presenter<Packets> = {
  hides: "slots that count from the present one",
  wrap: (decide) => (real) => {
    const view = new RelativeBuffer(real);
    return RelativeBuffer.realOf(view, decide(view)) as Packet | null;
  },
};

/** What a view of a proof's state lacks, and how it is built. */
interface Lacking {
  readonly time: number;
  /** Whether the packets have lost their releases, and whether some that can never be sent have been left out. */
  readonly hasNoReleases: boolean;
  readonly hasNoSurplus: boolean;
  forgotten(part: string): never;
}

/** The packets that a view has shown, with the entries of the state that they stand for. */
export const entries = new WeakMap<object, PacketRequest>();

/** The view of a proof's state. Its `packets` are in the canonical order, and some are pending. */
export function bufferOf(packets: readonly PacketRequest[], lacking: Lacking): Buffer {
  const { time, hasNoReleases, hasNoSurplus, forgotten } = lacking;
  const shown = (entry: PacketRequest): Packet => {
    const packet = {
      get id(): number {
        return forgotten("id");
      },
      get release(): number {
        return hasNoReleases && entry.release <= 0 ? forgotten("release") : time + entry.release;
      },
      deadline: time + entry.deadline,
      weight: entry.weight,
    };
    entries.set(packet, entry);
    return Object.freeze(packet);
  };
  const pending = packets.filter(({ release }) => release <= 0).map(shown);
  const upcoming = packets.filter(({ release }) => release > 0).map(shown);
  const [heaviest, second] = pending.toSorted((a, b) => b.weight - a.weight);
  return {
    slot: time,
    heaviest,
    earliest: (weight = 0) =>
      pending.find((packet) => packet.weight >= aNumber("earliest", weight) * (1 - TOLERANCE)) ?? heaviest,
    // Of the packets that expire now, only the heaviest is kept. Any other deadline has its two heaviest.
    get secondHeaviest() {
      return hasNoSurplus && heaviest.deadline === time ? forgotten("pending") : second;
    },
    get pending() {
      return hasNoSurplus ? forgotten("pending") : [...pending];
    },
    get upcoming() {
      return upcoming.toSorted((a, b) => a.release - b.release);
    },
  };
}
