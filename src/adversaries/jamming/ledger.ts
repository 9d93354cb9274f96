import type { JammingRequest } from "../../problems/jamming/model.js";

/** Makes an adversary's requests, and keeps the books on what it sends itself. Those are its witness. */
export class Ledger {
  readonly starts: (number | null)[] = [];
  /** The time of the last jam. */
  time = 0;
  /** The total size that the adversary has sent. */
  sent = 0;
  private readonly unsent = new Map<number, number[]>();

  left(size: number): number {
    return this.unsent.get(size)?.length ?? 0;
  }

  *packets(count: number, size: number, time = 0): Generator<JammingRequest, void, unknown> {
    const unsent = this.unsent.get(size) ?? [];
    this.unsent.set(size, unsent);
    for (let packet = 0; packet < count; packet++) {
      unsent.push(this.starts.push(null) - 1);
      yield { time, size };
    }
  }

  /** The jam that ends a round of this length, in which the adversary sends as many packets of a size as fit. */
  round(length: number, size: number): JammingRequest {
    const fitting = Math.min(Math.floor(length / size), this.left(size));
    for (let packet = 0; packet < fitting; packet++) {
      this.starts[this.unsent.get(size)?.pop() as number] = this.time + packet * size;
    }
    this.sent += fitting * size;
    this.starts.push(null);
    this.time += length;
    return { time: this.time, jam: true };
  }

  /** Rounds of length 1, in which the adversary sends its unit packets and nothing larger gets through. */
  *drainUnits(): Generator<JammingRequest, void, unknown> {
    while (this.left(1) > 0) yield this.round(1, 1);
  }
}
