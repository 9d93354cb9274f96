/** A binary heap of whole numbers, each with a key. The least key is on top, and of equal ones the least number. */
export class KeyHeap {
  size = 0;
  private readonly items: number[] = [];
  private readonly keys: number[] = [];

  get top(): number {
    return this.items[0];
  }

  get topKey(): number {
    return this.keys[0];
  }

  /** Only for a key that is no larger than before. */
  lowerTopKey(key: number): void {
    this.keys[0] = key;
  }

  push(item: number, key: number): void {
    const { items, keys } = this;
    let hole = this.size++;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (keys[parent] < key || (keys[parent] === key && items[parent] < item)) break;
      items[hole] = items[parent];
      keys[hole] = keys[parent];
      hole = parent;
    }
    items[hole] = item;
    keys[hole] = key;
  }

  pop(): number {
    const { items, keys } = this;
    const top = items[0];
    const last = --this.size;
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      if (child + 1 < last && this.isBefore(child + 1, child)) child++;
      if (!this.isBefore(child, last)) break;
      items[hole] = items[child];
      keys[hole] = keys[child];
      hole = child;
    }
    items[hole] = items[last];
    keys[hole] = keys[last];
    return top;
  }

  private isBefore(one: number, other: number): boolean {
    const { items, keys } = this;
    return keys[one] < keys[other] || (keys[one] === keys[other] && items[one] < items[other]);
  }
}
