// The weight-function argument of Seiden, as simplified and extended by Heydrich and van Stee.
//
// A blue item weighs its share of a bin, (1 − red)/bluefit, and a red one red/redfit. Case k says that the least
// `needs` of a red item left without blue company is k. The bins used are then at most the total of w_k, which
// counts the reds that need k or more, and at most that of v_k, which counts the blues that leave less than k.
// So the ratio is at most the heaviest bin under any mix (1 − y3)·w_k + y3·v_k.
import type { Fraction } from "fraction.js";
import { type Bin, heaviestBin, type Weighted } from "./heaviest-bin.js";
import { HALF, type HarmonicTable, type ItemType, isMedium, ONE, ZERO } from "./table.js";

/** An amount, exactly and as a double. */
interface Amount {
  readonly exact: Fraction;
  readonly approximate: number;
}

const amount = (exact: Fraction): Amount => ({ exact, approximate: exact.valueOf() });

interface Shares {
  readonly type: ItemType;
  readonly size: Amount;
  readonly blue: Amount;
  readonly red: Amount;
}

/** A kind of item in one case: what it counts under both weightings, under w alone, and under v alone. */
interface Kind {
  readonly size: Amount;
  readonly both: readonly Amount[];
  readonly onlyW: readonly Amount[];
  readonly onlyV: readonly Amount[];
}

type Item = Weighted & { readonly kind: Kind };

const total = (amounts: readonly Amount[]): Fraction =>
  amounts.reduce((sum, { exact }) => sum.add(exact), ZERO);
const roughly = (amounts: readonly Amount[]): number =>
  amounts.reduce((sum, { approximate }) => sum + approximate, 0);
const larger = (a: Fraction, b: Fraction): Fraction => (a.gte(b) ? a : b);

function kindOf({ type, size, blue, red }: Shares, k: number, extra: readonly Amount[] = []): Kind {
  const [blueCounts, redCounts] = [type.leaves < k, type.needs >= k];
  return {
    size,
    both: [...(blueCounts ? [blue] : []), ...(redCounts ? [red] : []), ...extra],
    onlyW: blueCounts ? [] : [blue],
    onlyV: redCounts ? [] : [red],
  };
}

function mix(kind: Kind, y3: Amount): Item {
  const { size, both, onlyW, onlyV } = kind;
  return {
    kind,
    size: size.exact,
    approximateSize: size.approximate,
    approximateWeight:
      roughly(both) + (1 - y3.approximate) * roughly(onlyW) + y3.approximate * roughly(onlyV),
    weight: () =>
      total(both)
        .add(total(onlyW).mul(ONE.sub(y3.exact)))
        .add(total(onlyV).mul(y3.exact)),
  };
}

/** The least, over y3, of the heaviest bin. Each bin is a line in y3, so crossing a falling and a rising one converges. */
function bestMix(heaviest: (y3: Fraction) => Bin<Item>): Fraction {
  const lineAt = (y3: Fraction): { at: Fraction; weight: Fraction; slope: Fraction } => {
    const { items, weight } = heaviest(y3);
    return {
      at: y3,
      weight,
      slope: items.reduce((sum, { kind }) => sum.add(total(kind.onlyV)).sub(total(kind.onlyW)), ZERO),
    };
  };
  let [falling, rising] = [lineAt(ZERO), lineAt(ONE)];
  if (falling.slope.gte(0)) return falling.weight;
  if (rising.slope.lte(0)) return rising.weight;
  for (;;) {
    const [a, b] = [falling, rising].map(({ at, weight, slope }) => weight.sub(slope.mul(at)));
    const crossing = a.sub(b).div(rising.slope.sub(falling.slope));
    const line = lineAt(crossing);
    if (line.slope.equals(0) || line.weight.equals(a.add(falling.slope.mul(crossing)))) return line.weight;
    if (line.slope.lt(0)) falling = line;
    else rising = line;
  }
}

class Cases {
  private readonly shares: Shares[];
  private readonly sandLimit: Fraction;
  private readonly sand: Fraction;

  constructor(private readonly table: HarmonicTable) {
    this.shares = table.types.map((type) => ({
      type,
      size: amount(type.lower),
      blue: amount(ONE.sub(type.red).div(type.bluefit)),
      red: amount(type.redfit > 0 ? type.red.div(type.redfit) : ZERO),
    }));
    this.sandLimit = table.types[table.types.length - 1].lower;
    this.sand = ONE.sub(this.sandLimit).inverse();
  }

  /** Every red item has blue company, so only the blue weights count. */
  allMatched(): Fraction {
    const none = amount(ZERO);
    return heaviestBin(
      this.shares.map(({ size, blue }) => mix({ size, both: [blue], onlyW: [], onlyV: [] }, none)),
      this.sand,
    ).weight;
  }

  unmatched(k: number): Fraction {
    const medium = this.shares.find(({ type }) => type.needs === k && isMedium(type));
    if (this.table.framework === "extreme" && medium) return this.unmatchedMedium(k, medium);
    const kinds = this.shares.map((shares) => kindOf(shares, k));
    return this.mixed(k, (y3) =>
      heaviestBin(
        kinds.map((kind) => mix(kind, y3)),
        this.sand,
      ),
    );
  }

  /** With the table's y3, or else with the best one. */
  private mixed(k: number, heaviest: (y3: Amount) => Bin<Item>): Fraction {
    const given = this.table.multipliers[k]?.y3;
    return given ? heaviest(amount(given)).weight : bestMix((y3) => heaviest(amount(y3)));
  }

  /**
   * In Extreme Harmonic a large item that fits beside the lone red medium one would have joined it. The bins that pair
   * that type with a larger item are too heavy, but marking limits how many there are: y1 and y2 price that limit.
   */
  private unmatchedMedium(k: number, medium: Shares): Fraction {
    const { lower, upper, red, leaves } = medium.type;
    const { y1, y2 } = this.table.multipliers[k] ?? {};
    const isMarked = y1 !== undefined && y2 !== undefined && upper.sub(lower).lte(this.sandLimit);
    const extra = (shares: Shares): Amount[] => {
      if (!isMarked) return [];
      if (shares === medium) return [amount(y1.mul(ONE.sub(red)).div(ONE.add(red)))];
      return shares.type.needs > 0 && shares.type.needs <= leaves ? [amount(y2.mul(shares.red.exact))] : [];
    };
    const whole = [amount(ONE)];
    const fits: Kind = { size: amount(HALF), both: [], onlyW: whole, onlyV: [] };
    const tooLarge: Kind = { size: amount(ONE.sub(upper)), both: whole, onlyW: [], onlyV: [] };
    const others = this.shares
      .filter((shares) => shares.type.upper.lte(HALF) && shares !== medium)
      .map((shares) => kindOf(shares, k, extra(shares)));
    const own = kindOf(medium, k, extra(medium));
    if (!isMarked)
      return this.mixed(k, (y3) =>
        heaviestBin(
          [fits, tooLarge, own, ...others].map((kind) => mix(kind, y3)),
          this.sand,
        ),
      );

    // The critical bins: a large item, the medium one, and sand, as nothing else fits between them.
    const around = ONE.add(this.sand.mul(upper.sub(lower)));
    const critical = around.add(medium.blue.exact).add(medium.red.exact);
    const priced = larger(critical.sub(y1), critical.sub(y2.div(2)));
    return larger(
      priced,
      this.mixed(k, (y3) => {
        const [big, small, items] = [
          mix(tooLarge, y3),
          mix(own, y3),
          [fits, ...others].map((kind) => mix(kind, y3)),
        ];
        // In such a bin the medium item's red share counts under v alone.
        const plain = mix({ ...own, both: [medium.blue, ...extra(medium)], onlyV: [medium.red] }, y3);
        const bins = [
          heaviestBin([small, ...items], this.sand),
          heaviestBin([big, ...items], this.sand),
          { items: [big, plain], weight: around.add(plain.weight()) },
        ];
        return bins.reduce((heaviest, bin) => (bin.weight.gt(heaviest.weight) ? bin : heaviest));
      }),
    );
  }
}

/** The asymptotic ratio that a table's weight functions prove, and how many cases that took. */
export function certify(table: HarmonicTable): { ratio: Fraction; cases: number } {
  const cases = new Cases(table);
  const needed = [...new Set(table.types.map(({ needs }) => needs))].filter((k) => k > 0);
  const bounds = [cases.allMatched(), ...needed.map((k) => cases.unmatched(k))];
  return { ratio: bounds.reduce(larger), cases: bounds.length };
}
