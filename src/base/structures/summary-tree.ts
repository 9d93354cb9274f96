import { firstIndex } from "./lists.js";

/** What is known of some items in their order. It is filled in place, so that a tree's upkeep leaves no garbage. */
export interface TreeSummary<T> {
  /** Makes it the summary of no items. */
  clear(): void;
  /** Takes in an item that comes after those that it has. */
  push(item: T): void;
  /** Takes in several, by their summary. */
  append(later: this): void;
}

export interface SummaryNode<T, S> {
  /** In a leaf, its items. Elsewhere, the last item under each child. */
  readonly items: T[];
  readonly children: SummaryNode<T, S>[] | undefined;
  /** It is brought up to date only when it is read, by `summaryIn`. */
  readonly summary: S;
  isStale: boolean;
}

export type Test<T> = (item: T) => boolean;

/** The most items or children of a branch. A wide tree reads less memory than a binary one, which decides the speed of a large one. */
const WIDTH = 16;

export function summaryIn<T, S extends TreeSummary<T>>(branch: SummaryNode<T, S>): S {
  const { items, children, summary, isStale } = branch;
  if (!isStale) return summary;
  summary.clear();
  if (children) for (const child of children) summary.append(summaryIn(child));
  else for (const item of items) summary.push(item);
  branch.isStale = false;
  return summary;
}

/** The index of the first item for which `test` gives this answer, where all later ones do too. */
function turningPoint<T>(items: T[], test: Test<T>, answer: boolean): number {
  return firstIndex(items.length, (index) => test(items[index]) === answer);
}

// Unlike `splice`, these make no new list.
function insertAt<T>(list: T[], index: number, item: T): void {
  for (let at = list.push(item) - 1; at > index; at--) list[at] = list[at - 1];
  list[index] = item;
}

function removeAt<T>(list: T[], index: number): void {
  for (let at = index + 1; at < list.length; at++) list[at - 1] = list[at];
  list.pop();
}

/**
 * An ordered set that sums up any stretch of its items, as a B-tree: every operation takes O(log n) time, where n items have been added.
 * `compare` must tell any two items apart, and an item's order must not change while it is in; nor anything else, without `review`.
 */
export class SummaryTree<T, S extends TreeSummary<T>> {
  size = 0;
  protected root: SummaryNode<T, S>;

  constructor(
    private readonly compare: (a: T, b: T) => number,
    private readonly blank: () => S,
  ) {
    this.root = this.branch([], undefined);
  }

  /** The summary of all items. It holds until the next change. */
  get all(): S {
    return summaryIn(this.root);
  }

  add(item: T): void {
    const { root } = this;
    this.size++;
    const half = this.insert(root, item);
    if (half) this.root = this.branch([lastOf(root), lastOf(half)], [root, half]);
  }

  delete(item: T): void {
    this.revise(this.root, item, true);
    while (this.root.children?.length === 1) this.root = this.root.children[0];
  }

  /** Takes note that an item has changed in what the summaries say of it. */
  review(item: T): void {
    this.revise(this.root, item, false);
  }

  /** The first item that passes `test`, which must fail up to some point of the order and pass from there. */
  first(test?: Test<T>): T | undefined {
    for (let { items, children } = this.root; ; ) {
      const index = test ? turningPoint(items, test, true) : 0;
      if (index === items.length) return undefined;
      if (!children) return items[index];
      ({ items, children } = children[index]);
    }
  }

  /** The last item that passes `test`, which must pass up to some point of the order and fail from there. */
  last(test?: Test<T>): T | undefined {
    let found: T | undefined;
    for (let { items, children } = this.root; ; ) {
      const index = test ? turningPoint(items, test, false) : items.length;
      if (index > 0) found = items[index - 1];
      if (!children || index === items.length) return found;
      ({ items, children } = children[index]);
    }
  }

  /** Of the items from the first that passes `from` to the last that passes `to`. These are tests as for `first` and `last`. */
  summaryOf(from?: Test<T>, to?: Test<T>, summary: S = this.blank()): S {
    this.gather(summary, this.root, from, to);
    return summary;
  }

  toArray(): T[] {
    const all: T[] = [];
    const visit = ({ items, children }: SummaryNode<T, S>): void => {
      if (children) children.forEach(visit);
      else all.push(...items);
    };
    visit(this.root);
    return all;
  }

  private gather(summary: S, { items, children }: SummaryNode<T, S>, from?: Test<T>, to?: Test<T>): void {
    const low = from ? turningPoint(items, from, true) : 0;
    const high = to ? turningPoint(items, to, false) : items.length;
    if (!children) for (let index = low; index < high; index++) summary.push(items[index]);
    else
      for (let index = low; index <= high && index < items.length; index++) {
        const start = index === low ? from : undefined;
        if (start || index === high)
          this.gather(summary, children[index], start, index === high ? to : undefined);
        else summary.append(summaryIn(children[index]));
      }
  }

  private branch(items: T[], children: SummaryNode<T, S>[] | undefined): SummaryNode<T, S> {
    return { items, children, summary: this.blank(), isStale: true };
  }

  /** The index of the first of the items that is not before this one. */
  private indexIn(items: T[], item: T): number {
    return firstIndex(items.length, (index) => this.compare(item, items[index]) <= 0);
  }

  /** If the branch gets too wide, it gives up its later half. */
  private insert(branch: SummaryNode<T, S>, item: T): SummaryNode<T, S> | undefined {
    const { items, children } = branch;
    const index = this.indexIn(items, item);
    if (children) {
      const at = Math.min(index, items.length - 1);
      const half = this.insert(children[at], item);
      items[at] = lastOf(children[at]);
      if (half) {
        insertAt(items, at + 1, lastOf(half));
        insertAt(children, at + 1, half);
      }
    } else insertAt(items, index, item);
    branch.isStale = true;
    return items.length > WIDTH
      ? this.branch(items.splice(WIDTH / 2), children?.splice(WIDTH / 2))
      : undefined;
  }

  /** Branches are never merged. One goes when it is empty. */
  private revise(branch: SummaryNode<T, S>, item: T, removes: boolean): void {
    const { items, children } = branch;
    const index = this.indexIn(items, item);
    if (index === items.length) return;
    if (children) {
      this.revise(children[index], item, removes);
      if (children[index].items.length > 0) items[index] = lastOf(children[index]);
      else {
        removeAt(items, index);
        removeAt(children, index);
      }
    } else if (removes && this.compare(item, items[index]) === 0) {
      removeAt(items, index);
      this.size--;
    }
    branch.isStale = true;
  }
}

const lastOf = <T>({ items }: SummaryNode<T, unknown>): T => items[items.length - 1];
