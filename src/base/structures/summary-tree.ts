interface SummaryNode<T, S> {
  readonly item: T;
  readonly own: S;
  readonly priority: number;
  left?: SummaryNode<T, S>;
  right?: SummaryNode<T, S>;
  /** That of the subtree. */
  summary: S;
}

type Test<T> = (item: T) => boolean;

/**
 * An ordered set that sums up any stretch of its items, as a treap: every operation takes O(log n) expected time.
 * `compare` must tell any two items apart, `combine` must be associative, and an item must not change while it is in.
 */
export class SummaryTree<T, S> {
  private root?: SummaryNode<T, S>;
  private state = 0x2545f491;

  constructor(
    private readonly compare: (a: T, b: T) => number,
    private readonly summarize: (item: T) => S,
    private readonly combine: (earlier: S, later: S) => S,
  ) {}

  add(item: T): void {
    // A fixed sequence, so that the shape is the same in every run.
    this.state = (Math.imul(this.state, 1664525) + 1013904223) | 0;
    const own = this.summarize(item);
    this.root = this.insert(this.root, {
      item,
      own,
      priority: this.state >> 2,
      left: undefined,
      right: undefined,
      summary: own,
    });
  }

  delete(item: T): void {
    this.root = this.remove(this.root, item);
  }

  /** Of the items from the first that passes `from` to the last that passes `to`. Each test must change its answer only once. */
  summaryOf(from?: Test<T>, to?: Test<T>): S | undefined {
    return this.fold(this.root, from, to);
  }

  private fold(node: SummaryNode<T, S> | undefined, from?: Test<T>, to?: Test<T>): S | undefined {
    if (!node || !(from || to)) return node?.summary;
    if (from && !from(node.item)) return this.fold(node.right, from, to);
    if (to && !to(node.item)) return this.fold(node.left, from, to);
    return this.around(this.fold(node.left, from), node.own, this.fold(node.right, undefined, to));
  }

  private around(before: S | undefined, own: S, after: S | undefined): S {
    const upToOwn = before === undefined ? own : this.combine(before, own);
    return after === undefined ? upToOwn : this.combine(upToOwn, after);
  }

  private refreshed(node: SummaryNode<T, S>): SummaryNode<T, S> {
    node.summary = this.around(node.left?.summary, node.own, node.right?.summary);
    return node;
  }

  private insert(node: SummaryNode<T, S> | undefined, leaf: SummaryNode<T, S>): SummaryNode<T, S> {
    if (!node) return leaf;
    const [side, other] =
      this.compare(leaf.item, node.item) < 0 ? (["left", "right"] as const) : (["right", "left"] as const);
    const child = this.insert(node[side], leaf);
    const rises = child.priority > node.priority;
    node[side] = rises ? child[other] : child;
    if (!rises) return this.refreshed(node);
    child[other] = this.refreshed(node);
    return this.refreshed(child);
  }

  private remove(node: SummaryNode<T, S> | undefined, item: T): SummaryNode<T, S> | undefined {
    if (!node) return undefined;
    const order = this.compare(item, node.item);
    if (order === 0) return this.join(node.left, node.right);
    if (order < 0) node.left = this.remove(node.left, item);
    else node.right = this.remove(node.right, item);
    return this.refreshed(node);
  }

  private join(left?: SummaryNode<T, S>, right?: SummaryNode<T, S>): SummaryNode<T, S> | undefined {
    if (!left || !right) return left ?? right;
    if (left.priority > right.priority) left.right = this.join(left.right, right);
    else right.left = this.join(left, right.left);
    return this.refreshed(left.priority > right.priority ? left : right);
  }
}
