import { noLater } from "../../../base/numbers/rounding.js";
import { KeyHeap } from "../../../base/structures/key-heap.js";

/** One appointment for each key, which can be moved. */
export class Agenda {
  private readonly times = new Map<number, number>();
  /** May also hold appointments that were moved since. */
  private readonly queue = new KeyHeap();

  /** Infinity cancels. */
  set(key: number, time: number): void {
    if (time === Infinity) this.times.delete(key);
    else if (this.times.get(key) !== time) {
      this.times.set(key, time);
      this.queue.push(key, time);
    }
  }

  next(): number {
    for (const { queue } = this; queue.size > 0; queue.pop())
      if (this.times.get(queue.top) === queue.topKey) return queue.topKey;
    return Infinity;
  }

  /** Takes off the keys that are due. */
  due(time: number): number[] {
    const keys: number[] = [];
    while (noLater(this.next(), time)) {
      const key = this.queue.pop();
      this.times.delete(key);
      keys.push(key);
    }
    return keys;
  }
}

/** A time as a decision's `wakeAt`, where Infinity means never. */
export const unlessNever = (time: number): number | undefined => (time < Infinity ? time : undefined);
