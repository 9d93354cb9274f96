type Treap<T> = TreapNode<T> | undefined;

interface TreapNode<T> {
  readonly item: T;
  weight: number;
  readonly priority: number;
  left: Treap<T>;
  right: Treap<T>;
  /** The number of items, their total weight and their largest weight, over the subtree. */
  count: number;
  sum: number;
  max: number;
}

function refresh<T>(node: TreapNode<T>): TreapNode<T> {
  const { left, right, weight } = node;
  node.count = 1 + (left ? left.count : 0) + (right ? right.count : 0);
  node.sum = weight + (left ? left.sum : 0) + (right ? right.sum : 0);
  node.max = Math.max(weight, left ? left.max : weight, right ? right.max : weight);
  return node;
}

function join<T>(left: Treap<T>, right: Treap<T>): Treap<T> {
  if (!left || !right) return left ?? right;
  if (left.priority > right.priority) {
    left.right = join(left.right, right);
    return refresh(left);
  }
  right.left = join(left, right.left);
  return refresh(right);
}

function firstHeavy<T>(from: Treap<T>, weight: number, test?: (item: T) => boolean): T | undefined {
  for (let node = from; node && node.max >= weight; node = node.right) {
    if (test && !test(node.item)) continue;
    const earlier = firstHeavy(node.left, weight, test);
    if (earlier !== undefined) return earlier;
    if (node.weight >= weight) return node.item;
  }
  return undefined;
}

/**
 * An ordered set whose items also have weights, as a treap: every operation takes O(log n) expected time.
 * `compare` must tell any two items apart, and an item's order must not change while it is in; nor its weight, without `reweigh`.
 */
export class SearchTree<T> {
  private root: Treap<T>;
  private state = 0x2545f491;

  constructor(
    private readonly compare: (a: T, b: T) => number,
    private readonly weigh: (item: T) => number = () => 0,
  ) {}

  get size(): number {
    return this.root ? this.root.count : 0;
  }

  add(item: T): void {
    // A fixed xorshift sequence: the shape, and so the rounding of the sums, is the same in every run.
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    const weight = this.weigh(item);
    const priority = this.state >> 2;
    const leaf = {
      item,
      weight,
      priority,
      left: undefined,
      right: undefined,
      count: 1,
      sum: weight,
      max: weight,
    };
    this.root = this.insert(this.root, leaf);
  }

  delete(item: T): void {
    this.root = this.remove(this.root, item);
  }

  /** Takes note that the weight of an item has changed. */
  reweigh(item: T, node = this.root): void {
    if (!node) return;
    if (node.item === item) node.weight = this.weigh(item);
    else {
      const child = this.compare(item, node.item) < 0 ? node.left : node.right;
      if (child) this.reweigh(item, child);
    }
    refresh(node);
  }

  /** The first item that passes `test`, which must fail up to some point of the order and pass from there. */
  first(test?: (item: T) => boolean): T | undefined {
    let found: T | undefined;
    for (let node = this.root; node; ) {
      const passes = !test || test(node.item);
      if (passes) found = node.item;
      node = passes ? node.left : node.right;
    }
    return found;
  }

  /** The last item that passes `test`, which must pass up to some point of the order and fail from there. */
  last(test?: (item: T) => boolean): T | undefined {
    let found: T | undefined;
    for (let node = this.root; node; ) {
      const passes = !test || test(node.item);
      if (passes) found = node.item;
      node = passes ? node.right : node.left;
    }
    return found;
  }

  /** The first item that weighs at least `weight`, of those that pass a `test` of the kind that `first` takes. */
  firstWeighing(weight: number, test?: (item: T) => boolean): T | undefined {
    return firstHeavy(this.root, weight, test);
  }

  /** The first of the heaviest items. */
  heaviest(): T | undefined {
    return this.root && this.firstWeighing(this.root.max);
  }

  /** The number and total weight of the items that pass `test`, which is of the kind that `last` takes. */
  prefix(test: (item: T) => boolean): { count: number; sum: number } {
    let count = 0;
    let sum = 0;
    for (let node = this.root; node; ) {
      if (test(node.item)) {
        count += 1 + (node.left ? node.left.count : 0);
        sum += node.weight + (node.left ? node.left.sum : 0);
        node = node.right;
      } else node = node.left;
    }
    return { count, sum };
  }

  toArray(): T[] {
    const items: T[] = [];
    const visit = (node: Treap<T>): void => {
      for (; node; node = node.right) {
        visit(node.left);
        items.push(node.item);
      }
    };
    visit(this.root);
    return items;
  }

  private insert(node: Treap<T>, leaf: TreapNode<T>): TreapNode<T> {
    if (!node) return leaf;
    let child: TreapNode<T>;
    if (this.compare(leaf.item, node.item) < 0) {
      child = node.left = this.insert(node.left, leaf);
      if (child.priority <= node.priority) return refresh(node);
      node.left = child.right;
      child.right = refresh(node);
    } else {
      child = node.right = this.insert(node.right, leaf);
      if (child.priority <= node.priority) return refresh(node);
      node.right = child.left;
      child.left = refresh(node);
    }
    return refresh(child);
  }

  private remove(node: Treap<T>, item: T): Treap<T> {
    if (!node) return undefined;
    const order = this.compare(item, node.item);
    if (order === 0) return join(node.left, node.right);
    if (order < 0) node.left = this.remove(node.left, item);
    else node.right = this.remove(node.right, item);
    return refresh(node);
  }
}
