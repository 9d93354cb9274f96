import type { Bins } from "./branching-input.js";

/** Keeps the books on the items that `branching` has sent, and packs them into the bins that its proof names. */
export class Witness {
  private items = 0;
  /** The index of the first item of each batch of grains. */
  private readonly grains: number[] = [];
  private readonly sevenths = { small: [] as number[], large: [] as number[] };
  private readonly batches: number[][] = [];

  constructor(private readonly n: number) {}

  addGrains(): void {
    this.grains.push(this.items);
    this.items += this.n;
  }

  addSeventh(fine: "small" | "large"): void {
    this.sevenths[fine].push(this.items++);
  }

  addBatch(count: number): void {
    this.batches.push(Array.from({ length: count }, () => this.items++));
  }

  /** So many items of each batch go into a bin. */
  ofTrunk(perBin: number): number[] {
    return Array.from({ length: this.items }, (_, item) => Math.floor((item % this.n) / perBin));
  }

  /** The kinds of bin that need small sevenths come first, and take them from the end. */
  ofBranch(kinds: readonly Bins[]): number[] {
    const packing = new Array<number>(this.items);
    const sevenths = [...this.sevenths.large, ...this.sevenths.small];
    let [bin, sets] = [0, 0];
    for (const { count, items, grains = 0, sevenths: any = 0, small = 0 } of kinds)
      for (const end = bin + count; bin < end; bin++) {
        const held = [
          ...items.flatMap((many, batch) => this.batches[batch].splice(this.batches[batch].length - many)),
          ...sevenths.splice(sevenths.length - any - small),
          ...Array.from({ length: grains }, () => sets++).flatMap((set) =>
            this.grains.map((first) => first + set),
          ),
        ];
        for (const item of held) packing[item] = bin;
      }
    return packing;
  }
}
