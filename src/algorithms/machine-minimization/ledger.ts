/** Some neighbouring places of the ledger. Its lists are by budget, and have no entry for one that nobody in it has touched. */
class Stretch {
  /** The least that a job in it began with. */
  whole = Infinity;
  /** What all its jobs were charged together. Longer stretches around it may have been charged more. */
  readonly charged: number[] = [];
  /** The least that is left to one of its jobs, before the charges of those longer stretches. */
  readonly least: number[] = [];
  /** How often a job came or went, and how often that was when each of the above was computed. */
  private changes = 0;
  private readonly asOf: number[] = [];

  constructor(
    readonly from: number,
    readonly to: number,
    readonly halves: (Stretch | undefined)[] = [],
  ) {}

  left(budget: number): number {
    if (this.least[budget] === undefined) return this.whole;
    if (this.asOf[budget] !== this.changes) this.refresh(budget);
    return this.least[budget];
  }

  refresh(budget: number): void {
    const [low, high] = this.halves;
    const least =
      low || high ? Math.min(low?.left(budget) ?? Infinity, high?.left(budget) ?? Infinity) : this.whole;
    this.least[budget] = least - (this.charged[budget] ?? 0);
    this.asOf[budget] = this.changes;
  }

  /** Undefined if that leaves it empty. */
  set(place: number, amount: number): Stretch | undefined {
    const { from, to, halves } = this;
    if (to - from === 1) this.whole = amount;
    else {
      const middle = (from + to) / 2;
      const side = place < middle ? 0 : 1;
      halves[side] = (halves[side] ?? (side === 0 ? new Stretch(from, middle) : new Stretch(middle, to))).set(
        place,
        amount,
      );
      this.whole = Math.min(halves[0]?.whole ?? Infinity, halves[1]?.whole ?? Infinity);
    }
    this.changes++;
    return this.whole === Infinity ? undefined : this;
  }

  charge(budget: number, from: number, to: number, amount: number): void {
    if (to <= this.from || this.to <= from) return;
    if (from <= this.from && this.to <= to) this.charged[budget] = (this.charged[budget] ?? 0) + amount;
    else for (const half of this.halves) half?.charge(budget, from, to, amount);
    this.refresh(budget);
  }

  /** Notes what the jobs below `scan.place` have left, from the top down, and stops at one that has nothing. */
  scan(budget: number, scan: Scan, around: number): boolean {
    if (scan.place <= this.from) return false;
    const left = this.left(budget) - around;
    if (left > 0 && this.to <= scan.place && left >= scan.left) return false;
    if (this.to - this.from === 1) {
      if (left > 0) [scan.left, scan.tightest] = [left, this.from];
      else scan.spent = this.from;
      return left <= 0;
    }
    const [low, high] = this.halves;
    const inner = around + (this.charged[budget] ?? 0);
    // Where nobody has run out, only the half with the least matters.
    if (left > 0 && this.to <= scan.place)
      return (
        ((low?.left(budget) ?? Infinity) < (high?.left(budget) ?? Infinity) ? low : high)?.scan(
          budget,
          scan,
          inner,
        ) ?? false
      );
    return (high?.scan(budget, scan, inner) || low?.scan(budget, scan, inner)) ?? false;
  }
}

interface Scan {
  readonly place: number;
  /** The place of the first job whose budget is spent, or −1. */
  spent: number;
  /** The least that a job before that one has left, and its place. */
  left: number;
  tightest: number;
}

/**
 * Jobs in a row, each with any number of equal budgets. One budget of all jobs in a range of places is charged or searched at
 * once, in O(log n) time, by a segment tree. A new job takes a place above all that have been charged.
 */
export class Ledger {
  private root = new Stretch(0, 2);

  /** Gives the job in a place the amount that each of its budgets began with. Infinity takes it out. */
  set(place: number, amount: number): void {
    while (place >= this.root.to) {
      const low = this.root;
      this.root = new Stretch(0, 2 * low.to, [low]);
      low.least.forEach((least, budget) => {
        this.root.least[budget] = least;
      });
    }
    this.root.set(place, amount);
  }

  /** The places are those from `from` on, and below `to`. */
  charge(budget: number, from: number, to: number, amount: number): void {
    this.root.charge(budget, from, to, amount);
  }

  scanBelow(place: number, budget: number): Scan {
    const scan = { place, spent: -1, left: Infinity, tightest: -1 };
    this.root.scan(budget, scan, 0);
    return scan;
  }
}
