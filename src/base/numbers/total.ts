/** A running sum with Neumaier's compensation, whose error does not grow with the number of terms. */
export class Total {
  private sum = 0;
  private lost = 0;

  add(term: number): void {
    const next = this.sum + term;
    this.lost += Math.abs(this.sum) >= Math.abs(term) ? this.sum - next + term : term - next + this.sum;
    this.sum = next;
  }

  get value(): number {
    return this.sum + this.lost;
  }
}

export function sumOf<T>(items: Iterable<T>, term: (item: T) => number): number {
  const total = new Total();
  for (const item of items) total.add(term(item));
  return total.value;
}
