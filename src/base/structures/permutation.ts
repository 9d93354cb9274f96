/**
 * The numbers from 1 to n in an order, at first their own. To find one, to find its position, and to move one take O(log n)
 * amortized time: they are the nodes of a splay tree (Sleator and Tarjan 1985), in which 0 stands for no node.
 */
export class Permutation {
  /** The left child of a node is at twice its number, and the right one after that. */
  private readonly children: Int32Array;
  private readonly parents: Int32Array;
  private readonly sizes: Int32Array;
  private root: number;

  constructor(private readonly length: number) {
    this.children = new Int32Array(2 * length + 2);
    this.parents = new Int32Array(length + 1);
    this.sizes = new Int32Array(length + 1);
    this.root = this.balanced(1, length);
  }

  /** Positions count from 1 too. */
  positionOf(item: number): number {
    this.splay(item);
    return this.sizes[this.children[2 * item]] + 1;
  }

  at(position: number): number {
    const { children, sizes } = this;
    let [node, rank] = [this.root, position];
    for (let own = sizes[children[2 * node]] + 1; own !== rank; own = sizes[children[2 * node]] + 1) {
      node = children[2 * node + Number(own < rank)];
      if (own < rank) rank -= own;
    }
    this.splay(node);
    return node;
  }

  /** Takes the item at one position to another. Those in between close up. */
  move(from: number, to: number): void {
    if (from === to) return;
    const { children } = this;
    const item = this.at(from);
    const [before, after] = [children[2 * item], children[2 * item + 1]];
    this.root = before || after;
    this.parents[this.root] = 0;
    if (before) this.link(this.at(from - 1), 1, after);
    // The item becomes the root, beside the one that it then stands before, or else after the last.
    const side = Number(to < this.length);
    const neighbour = this.at(side ? to : to - 1);
    const rest = children[2 * neighbour + 1 - side];
    this.link(neighbour, 1 - side, 0);
    this.link(item, 1 - side, rest);
    this.link(item, side, neighbour);
    [this.root, this.parents[item]] = [item, 0];
  }

  private balanced(first: number, last: number): number {
    if (first > last) return 0;
    const middle = (first + last) >> 1;
    this.link(middle, 0, this.balanced(first, middle - 1));
    this.link(middle, 1, this.balanced(middle + 1, last));
    return middle;
  }

  private link(parent: number, side: number, child: number): void {
    const { children, sizes } = this;
    children[2 * parent + side] = child;
    this.parents[child] = parent;
    sizes[parent] = 1 + sizes[children[2 * parent]] + sizes[children[2 * parent + 1]];
  }

  private sideOf(node: number): number {
    return Number(this.children[2 * this.parents[node] + 1] === node);
  }

  /** Lifts a node above its parent. */
  private rotate(node: number): void {
    const { parents, children } = this;
    const parent = parents[node];
    const side = this.sideOf(node);
    const top = parents[parent];
    if (top) children[2 * top + this.sideOf(parent)] = node;
    this.link(parent, side, children[2 * node + 1 - side]);
    this.link(node, 1 - side, parent);
    parents[node] = top;
  }

  private splay(node: number): void {
    const { parents } = this;
    for (let parent = parents[node]; parent; parent = parents[node]) {
      if (parents[parent]) this.rotate(this.sideOf(node) === this.sideOf(parent) ? parent : node);
      this.rotate(node);
    }
    this.root = node;
  }
}
