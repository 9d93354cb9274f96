/** The steps in which random sizes are drawn: the capacity's own units, or thousandths if it has too few. */
export const stepsOf = (capacity: number): number =>
  Number.isSafeInteger(capacity) && capacity >= 10 ? capacity : 1000;

/** The size of so many steps. */
export const sizeOf = (steps: number, capacity: number): number =>
  stepsOf(capacity) === capacity ? steps : Number(((steps * capacity) / 1000).toPrecision(15));
