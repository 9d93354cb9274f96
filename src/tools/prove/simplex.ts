// The simplex method in exact fractions, for a program whose columns are found as they are needed.
import { Fraction } from "fraction.js";
import { sumOfFractions } from "../../base/numbers/fraction.js";
import { InternalError } from "../../simulator/errors.js";

export interface LinearColumn<Tag> {
  readonly gain: Fraction;
  readonly entries: readonly number[];
  readonly tag?: Tag;
}

/**
 * Maximises the gain of x ≥ 0 with A·x ≤ `limits`, which are at least 0. `better` returns a column whose gain exceeds its price
 * under some prices of the rows, if there is one. The lexicographic rule keeps the method from cycling.
 */
export function maximise<Tag>(
  limits: readonly number[],
  better: (prices: readonly Fraction[]) => LinearColumn<Tag> | undefined,
): { readonly prices: readonly Fraction[]; readonly used: readonly { tag: Tag; amount: Fraction }[] } {
  const slack = (row: number): LinearColumn<Tag> => ({
    gain: new Fraction(0),
    entries: limits.map((_, at) => Number(at === row)),
  });
  const basis = limits.map((_, row) => slack(row));
  /** Each row has the amount of its column, and then its row of the basis's inverse. */
  let table = basis.map(({ entries }, row) => [limits[row], ...entries].map((entry) => new Fraction(entry)));

  for (;;) {
    const paying = [...basis.keys()].filter((row) => !basis[row].gain.equals(0));
    const prices = limits.map((_, at) =>
      sumOfFractions(paying.map((row) => basis[row].gain.mul(table[row][at + 1]))),
    );
    const negative = prices.findIndex((price) => price.lt(0));
    const column = negative >= 0 ? slack(negative) : better(prices);
    if (!column) {
      const used = basis.flatMap(({ tag }, row) =>
        tag && table[row][0].gt(0) ? [{ tag, amount: table[row][0] }] : [],
      );
      return { prices, used };
    }
    const direction = table.map((row) =>
      sumOfFractions(column.entries.flatMap((entry, at) => (entry === 0 ? [] : row[at + 1].mul(entry)))),
    );
    const candidates = [...table.keys()].filter((row) => direction[row].gt(0));
    if (candidates.length === 0) throw new InternalError("the linear program of the weights has no optimum");
    const isBefore = (one: number, other: number): boolean => {
      const order = (at: number): number =>
        table[one][at].mul(direction[other]).compare(table[other][at].mul(direction[one]));
      return order(table[one].findIndex((_, at) => order(at) !== 0)) < 0;
    };
    const leaving = candidates.reduce((least, row) => (isBefore(row, least) ? row : least));
    const pivot = table[leaving].map((entry) => entry.div(direction[leaving]));
    table = table.map((row, at) => {
      if (at === leaving) return pivot;
      return direction[at].equals(0)
        ? row
        : row.map((entry, index) => entry.sub(pivot[index].mul(direction[at])));
    });
    basis[leaving] = column;
  }
}
