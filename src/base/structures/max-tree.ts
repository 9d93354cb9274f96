/** A growing list of numbers that finds, in O(log n), the first one that is large enough. */
export class MaxTree {
  length = 0;
  private leaves = 8;
  private nodes = new Float64Array(16).fill(-Infinity);

  get max(): number {
    return this.nodes[1];
  }

  get(index: number): number {
    return this.nodes[this.leaves + index];
  }

  /** Sets an entry, or appends one at `length`. */
  set(index: number, value: number): void {
    if (index === this.leaves) this.grow();
    if (index === this.length) this.length++;
    const { nodes } = this;
    let node = this.leaves + index;
    nodes[node] = value;
    for (let max = value; node > 1; ) {
      if (nodes[node ^ 1] > max) max = nodes[node ^ 1];
      node >>= 1;
      if (nodes[node] === max) break;
      nodes[node] = max;
    }
  }

  /** The index of the first entry from `from` on that is at least `value`, or `length` if there is none. */
  firstAtLeast(value: number, from = 0): number {
    const { nodes, leaves } = this;
    if (from >= this.length) return this.length;
    let node = from === 0 ? 1 : leaves + from;
    while (!(nodes[node] >= value)) {
      // On to the next subtree to the right.
      while (node % 2 === 1) node >>= 1;
      if (node === 0) return this.length;
      node++;
    }
    while (node < leaves) node = 2 * node + +(nodes[2 * node] < value);
    return node - leaves;
  }

  private grow(): void {
    const nodes = new Float64Array(4 * this.leaves).fill(-Infinity);
    for (let level = 1; level <= this.leaves; level *= 2) {
      nodes.set(this.nodes.subarray(level, 2 * level), 2 * level);
    }
    nodes[1] = nodes[2];
    this.nodes = nodes;
    this.leaves *= 2;
  }
}
