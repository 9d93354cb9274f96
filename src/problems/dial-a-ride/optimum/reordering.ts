import type { Random } from "../../../simulator/random.js";
import { few, type Walk } from "../../shared/optimizing/annealing.js";
import type { Call, Rules, Situation } from "./situation.js";

/** The share of the mean time of the calls that counts beside the makespan, so that the search is drawn to leave room. */
const HASTE = 0.02;

/**
 * Local search on the order of the calls, in a schedule that never puts a load down on the way. Call 2i picks up load i, and call 2i + 1
 * delivers it. Late calls decide the makespan, so they are changed most often.
 */
export class Reordering implements Walk {
  cost: number;
  private readonly order: number[];
  /** For each call: where it is, when it can be made at the earliest, and its index in the order. */
  private readonly positions: Float64Array;
  private readonly releases: Float64Array;
  private readonly indexes: Int32Array;
  /** For each index in the order: the time, and the loads aboard afterwards. */
  private readonly times: Float64Array;
  private readonly aboard: Int32Array;
  private readonly newTimes: Float64Array;
  private work = 0;

  /** The loads must be numbered from 0, and none be aboard. */
  constructor(
    private readonly situation: Situation,
    private readonly rules: Rules,
    calls: readonly Call[],
    private readonly offer: (calls: Call[]) => void,
  ) {
    const { loads } = situation;
    this.order = calls.map((call) => ("pickUp" in call ? 2 * call.pickUp : 2 * call.dropOff + 1));
    this.positions = Float64Array.from(loads.flatMap(({ at, to }) => [at, to]));
    this.releases = Float64Array.from(loads.flatMap(({ release }) => [release, 0]));
    [this.times, this.newTimes] = [new Float64Array(calls.length), new Float64Array(calls.length)];
    [this.indexes, this.aboard] = [new Int32Array(calls.length), new Int32Array(calls.length)];
    this.cost = this.wayHome(this.order[calls.length - 1]);
    this.attempt(0, [...this.order], Infinity);
  }

  step(allowed: number, random: Random): number {
    const { order, aboard } = this;
    const reach = Math.min(order.length, 8 * order.length ** random());
    const index = order.length - 1 - Math.floor(random() * reach);
    const distance = (): number => Math.floor(2 * (order.length / 2) ** (random() * random())) + few(random);
    this.work = 30;
    if (random.chance(0.5))
      this.relocate(order[index] >> 1, (random.chance(0.5) ? 1 : -1) * distance(), allowed, random);
    else {
      // Two neighbouring runs of calls change places. With one seat, only whole rides can.
      const whole = (at: number): number => (at > 0 && this.rules.capacity === 1 ? at - aboard[at - 1] : at);
      const from = whole(Math.max(0, index - distance()));
      const to = whole(Math.min(order.length, index + distance()));
      if (from < whole(index) && whole(index) < to)
        this.attempt(from, order.slice(whole(index), to).concat(order.slice(from, whole(index))), allowed);
    }
    return this.work;
  }

  keep(): void {
    const { positions } = this;
    this.offer(
      this.order.map((call) =>
        call & 1
          ? { position: positions[call], dropOff: call >> 1 }
          : { position: positions[call], pickUp: call >> 1 },
      ),
    );
  }

  private wayHome(call: number): number {
    return this.rules.closed ? Math.abs(this.positions[call]) : 0;
  }

  /** Picks a load up so many calls later, and delivers it soon after. */
  private relocate(load: number, shift: number, allowed: number, random: Random): void {
    const { order, indexes } = this;
    const [pickUp, dropOff] = [indexes[2 * load], indexes[2 * load + 1]];
    const isSingle = this.rules.capacity === 1;
    const within = (index: number): number => Math.max(0, Math.min(order.length - 2, index));
    const first = within(isSingle ? pickUp + 2 * (shift >> 1) : random.chance(0.2) ? pickUp : pickUp + shift);
    const second = within(
      isSingle
        ? first
        : first + random.int(0, 2 * Math.min(this.rules.capacity, this.situation.loads.length)),
    );
    const from = Math.min(first, pickUp);
    const middle = order.slice(from, Math.max(second + 2, dropOff + 1)).filter((call) => call >> 1 !== load);
    middle.splice(second - from, 0, 2 * load + 1);
    middle.splice(first - from, 0, 2 * load);
    this.attempt(from, middle, allowed);
  }

  /** Puts the calls from an index on into this order, if that is legal and adds at most `allowed`. */
  private attempt(from: number, middle: readonly number[], allowed: number): void {
    const { order, positions, releases, times, newTimes, aboard, indexes } = this;
    const to = from + middle.length;
    this.work += 2 * middle.length;
    if (!this.isLegal(from, middle)) return;
    let time = from > 0 ? times[from - 1] : this.situation.time;
    let here = from > 0 ? positions[order[from - 1]] : this.situation.position;
    let change = 0;
    let index = from;
    for (; index < order.length; index++) {
      const call = index < to ? middle[index - from] : order[index];
      time = Math.max(time + Math.abs(positions[call] - here), releases[call]);
      if (index >= to && time === times[index]) break;
      here = positions[call];
      newTimes[index] = time;
      change += ((time - times[index]) * HASTE) / order.length;
      if (index === order.length - 1)
        change += time + this.wayHome(call) - times[index] - this.wayHome(order[index]);
    }
    this.work += (index - from) / 2;
    if (change > allowed) return;
    this.cost += change;
    for (let at = from; at < index; at++) times[at] = newTimes[at];
    for (let at = from; at < to; at++) {
      order[at] = middle[at - from];
      indexes[order[at]] = at;
      aboard[at] = (at > 0 ? aboard[at - 1] : 0) + (order[at] & 1 ? -1 : 1);
    }
  }

  private isLegal(from: number, middle: readonly number[]): boolean {
    const carried = new Set<number>();
    let count = from > 0 ? this.aboard[from - 1] : 0;
    for (const call of middle) {
      count += call & 1 ? -1 : 1;
      if (count > this.rules.capacity) return false;
      if (this.rules.capacity === 1) continue;
      if (!(call & 1)) carried.add(call);
      else if (this.indexes[call - 1] >= from && !carried.has(call - 1)) return false;
    }
    return true;
  }
}
