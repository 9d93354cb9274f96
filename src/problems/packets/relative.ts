// The buffer as an automaton sees it in a run: the present slot is slot 0, as it is in a proof.
import type { Presenter } from "../../simulator/parts/automata.js";
import { type Buffer, canonicalOrder, type Packet, type Packets } from "./model.js";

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
  hides: "slots that count from the present one, and the upcoming packets of a slot earliest first",
  wrap: (decide) => (real) => {
    const view = new RelativeBuffer(real);
    return RelativeBuffer.realOf(view, decide(view)) as Packet | null;
  },
};
