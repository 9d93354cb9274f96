import { type SummaryNode, SummaryTree, summaryIn, type Test, type TreeSummary } from "./summary-tree.js";

/** The number of some items, their total weight and their largest weight. */
class Weights<T> implements TreeSummary<T> {
  count = 0;
  sum = 0;
  max = -Infinity;

  constructor(private readonly weigh: (item: T) => number) {}

  clear(): void {
    this.count = this.sum = 0;
    this.max = -Infinity;
  }

  push(item: T): void {
    const weight = this.weigh(item);
    this.count++;
    this.sum += weight;
    if (weight > this.max) this.max = weight;
  }

  append({ count, sum, max }: Weights<T>): void {
    this.count += count;
    this.sum += sum;
    if (max > this.max) this.max = max;
  }
}

const weightless = (): number => 0;

/** An ordered set whose items may also have weights. A weight must not change while its item is in, without `review`. */
export class SearchTree<T> extends SummaryTree<T, Weights<T>> {
  constructor(
    compare: (a: T, b: T) => number,
    private readonly weigh: (item: T) => number = weightless,
  ) {
    super(compare, () => new Weights(weigh));
  }

  /** The first item that weighs at least `weight`. */
  firstWeighing(weight: number): T | undefined {
    let branch: SummaryNode<T, Weights<T>> | undefined = this.root;
    while (branch?.children) branch = branch.children.find((child) => summaryIn(child).max >= weight);
    return branch?.items.find((item) => this.weigh(item) >= weight);
  }

  /** The first of the heaviest items. */
  heaviest(): T | undefined {
    return this.firstWeighing(this.all.max);
  }

  /** The number and total weight of the items that pass `test`, which is of the kind that `last` takes. */
  prefix(test: Test<T>): { count: number; sum: number } {
    return this.summaryOf(undefined, test);
  }
}
