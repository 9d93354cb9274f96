export interface TreeNode {
  readonly release: number;
  readonly length: number;
  readonly parent: TreeNode | undefined;
}

/** A complete tree of windows in the order of play. Children are disjoint, and start after their parent. */
export function nestedWindows(branching: number, depth: number): TreeNode[] {
  const nodes: TreeNode[] = [];
  const lengthAt = (levels: number): number => (levels === 0 ? 1 : 1 + branching * lengthAt(levels - 1));
  const grow = (release: number, levels: number, parent: TreeNode | undefined): void => {
    const node = { release, length: lengthAt(levels), parent };
    nodes.push(node);
    for (let child = 0; levels > 0 && child < branching; child++) {
      grow(release + 1 + child * lengthAt(levels - 1), levels - 1, node);
    }
  };
  grow(0, depth, undefined);
  return nodes;
}

/** The intervals below the root, with one copy of each node for each machine. All of them may have to fail. */
export function failuresFor(machines: number, branching: number, depth: number): number {
  return (machines * (branching ** (depth + 1) - branching)) / (branching - 1);
}

/** What a setup lacks for a tree that needs this many failures. */
export function lacks(failures: number, needed: number): string | false {
  if (needed > 1e6) return "fewer machines";
  return (failures < needed || failures > 1e6) && `failures=${needed} or more, up to 10^6`;
}
