import { granuleOf } from "../../../base/numbers/granule.js";
import { earlier } from "../../../base/numbers/rounding.js";
import { ascend } from "../../shared/optimizing/ascent.js";
import { type Effort, type TimeSlice, whileOpen } from "../../shared/optimizing/rounds.js";
import { beamSearch } from "./beam.js";
import { sendingBound } from "./bounds.js";
import { largestThatFits } from "./greedy.js";
import type { Schedule, Traffic } from "./phases.js";
import { PricedPackets } from "./priced-packets.js";
import { searchSchedules } from "./search.js";

/** More packets than this are beyond branch and bound. */
const MAX_SEARCHED_PACKETS = 80;

/** Memory sets this limit on the width of the beam, times the number of sizes and of packets. */
const MAX_BEAM = 2e7;

/** The best schedule known and an upper bound, and the ways to bring them together. */
export class Narrowing {
  best: Schedule;
  bound: number;
  method = "fluid bound and a greedy schedule";
  /** Whatever is sent is a multiple of this, unless it is 0. */
  private readonly granule: number;
  private relaxation?: PricedPackets;
  private width = 1;

  constructor(
    private readonly traffic: Traffic,
    private readonly incumbent = 0,
  ) {
    this.granule = granuleOf(traffic.sizes);
    this.best = largestThatFits(traffic);
    this.bound = this.roundedDown(sendingBound(traffic));
  }

  get isOpen(): boolean {
    return earlier(Math.max(this.best.sent, this.incumbent), this.bound);
  }

  efforts(): Effort[] {
    const { times, cuts } = this.traffic;
    const works = [this.price, this.sweep, ...(times.length <= MAX_SEARCHED_PACKETS ? [this.branch] : [])];
    const efforts = works.map((work) => ({ weight: times.length + cuts.length, work: work.bind(this) }));
    return this.isOpen ? whileOpen(() => this.isOpen, efforts) : [];
  }

  branch(turn: TimeSlice): void {
    if (this.traffic.times.length > MAX_SEARCHED_PACKETS) return;
    const { best, proved } = searchSchedules(this.traffic, this.best, this.bound, turn);
    this.best = best;
    if (proved) [this.bound, this.method] = [best.sent, "branch and bound"];
  }

  private roundedDown(bound: number): number {
    const { granule } = this;
    return granule === 0 ? bound : Math.min(bound, granule * Math.floor((bound / granule) * (1 + 1e-11)));
  }

  private price(turn: TimeSlice): void {
    this.relaxation ??= new PricedPackets(this.traffic, this.best);
    const found = ascend(
      this.relaxation,
      turn,
      (bound) => !earlier(this.best.sent, this.roundedDown(-bound)),
    );
    this.bound = Math.min(this.bound, this.roundedDown(-found));
    this.method = "prices on packets, and beam search";
  }

  private sweep(turn: TimeSlice): void {
    const { traffic, relaxation } = this;
    if (relaxation?.evaluate(new Float64Array(traffic.times.length), turn) === undefined) return;
    const widest = MAX_BEAM / (traffic.sizes.length + Math.min(traffic.times.length, 200));
    do {
      const found = beamSearch(traffic, relaxation, this.best.sent + this.granule, this.width, turn);
      if (!found) return;
      if (found.best && found.best.sent > this.best.sent) this.best = found.best;
      this.bound = Math.min(this.bound, Math.max(this.best.sent, this.roundedDown(found.missed)));
      this.width *= 3;
    } while (this.isOpen && this.width <= widest);
    this.width /= 3;
  }
}
