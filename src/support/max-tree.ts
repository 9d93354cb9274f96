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
    for (node >>= 1; node > 0; node >>= 1) {
      const max = Math.max(nodes[2 * node], nodes[2 * node + 1]);
      if (nodes[node] === max) break;
      nodes[node] = max;
    }
  }

  /** The index of the first entry that is at least `value`, or `length` if there is none. */
  firstAtLeast(value: number): number {
    const { nodes, leaves } = this;
    if (!(nodes[1] >= value) || this.length === 0) return this.length;
    let node = 1;
    while (node < leaves) node = nodes[2 * node] >= value ? 2 * node : 2 * node + 1;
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
