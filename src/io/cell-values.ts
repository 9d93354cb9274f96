// The values of a table's cells. Most are read at once. The others wait for the end, as any cell may show how the file writes numbers and dates.
import { secondsOfDate } from "./dates.js";
import { earlyNumbers, type NumberStyle, readNumbers } from "./numbers.js";
import { readTimes, type TimeStyle } from "./times.js";

/** Stands for a value until the end. */
export class Held {
  value: unknown;
  /** Whether it is a number, and was written as one. */
  isPlain = false;

  constructor(
    readonly cell: string,
    readonly row: number,
    readonly column: number,
  ) {}
}

const ISO_DATE = /^\d{4}-\d\d-\d\d/;

export class CellValues {
  readonly held: Held[] = [];
  private readonly numberOf: (cell: string) => number | undefined;
  /** The first number and the first date of each column wait too, and speak for the rest. */
  private readonly hasNumber: boolean[] = [];
  private readonly hasDate: boolean[] = [];

  constructor(private readonly style: Omit<NumberStyle, "fail">) {
    this.numberOf = earlyNumbers(style.decimal);
  }

  read(cell: string, row: number, column: number): number | Held {
    const isDate = cell[4] === "-" && ISO_DATE.test(cell);
    const value = isDate ? secondsOfDate(cell, "year-first") : this.numberOf(cell);
    const seen = isDate ? this.hasDate : this.hasNumber;
    if (value !== undefined && seen[column]) return value;
    if (value !== undefined) seen[column] = true;
    const held = new Held(cell, row, column);
    this.held.push(held);
    return held;
  }

  /** Gives the waiting cells their values. The style's indexes are those of `held`. */
  settle(times: TimeStyle): void {
    const values = readNumbers(
      this.held.map(({ cell }) => cell),
      { ...this.style, fail: times.fail },
    );
    for (const [index, held] of this.held.entries()) held.isPlain = typeof values[index] === "number";
    readTimes(values, times);
    for (const [index, held] of this.held.entries()) held.value = values[index];
  }
}
