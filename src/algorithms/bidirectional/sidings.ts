import TinyQueue from "tinyqueue";
import { earlier } from "../../base/numbers/rounding.js";
import {
  type Bidirectional,
  type Canal,
  type Direction,
  opposite,
  type Vessel,
} from "../../problems/bidirectional/model.js";
import { unlessNever } from "../../problems/shared/scheduling/agenda.js";

/** The vessels that wait before each segment, in the order in which they came. */
export class Sidings {
  private readonly queues: Record<Direction, TinyQueue<{ id: number; turn: number }>>[];
  private turns = 0;

  constructor(private readonly setup: Readonly<Bidirectional["setup"]>) {
    const queue = (): TinyQueue<{ id: number; turn: number }> =>
      new TinyQueue<{ id: number; turn: number }>([], (a, b) => a.turn - b.turn);
    this.queues = setup.segments.map(() => ({ up: queue(), down: queue() }));
  }

  add({ id, direction }: Vessel, canal: Canal): void {
    this.queues[canal.next(id)?.segment as number][direction].push({ id, turn: this.turns++ });
  }

  /** Lets vessels in. With `convoys`, a direction that is using a segment keeps it; otherwise the first to come goes first. */
  serve({ time, opensAt }: Canal, convoys: boolean): { enter: number[]; wakeAt?: number } {
    const enter: number[] = [];
    let wakeAt = Infinity;
    for (const [segment, sides] of this.queues.entries()) {
      const opens = { up: opensAt(segment, "up"), down: opensAt(segment, "down") };
      while (sides.up.length + sides.down.length > 0) {
        const oldest =
          (sides.up.peek()?.turn ?? Infinity) < (sides.down.peek()?.turn ?? Infinity) ? "up" : "down";
        const other = opposite(oldest);
        const follows =
          convoys && sides[other].length > 0 && earlier(Math.max(opens[other], time), opens[oldest]);
        const direction = follows ? other : oldest;
        if (earlier(time, opens[direction])) {
          wakeAt = Math.min(wakeAt, opens[direction]);
          break;
        }
        enter.push(sides[direction].pop()?.id as number);
        opens[direction] = time + this.setup.headway;
        opens[opposite(direction)] = Math.max(
          opens[opposite(direction)],
          time + this.setup.segments[segment],
        );
      }
    }
    return { enter, wakeAt: unlessNever(wakeAt) };
  }
}
