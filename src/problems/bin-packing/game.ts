import type { GameRules, GameSpec } from "../../simulator/game-rules.js";
import type { BinPacking } from "./model.js";

interface Position {
  /** The sizes in each bin. */
  readonly bins: readonly (readonly number[])[];
  readonly loads: readonly number[];
  readonly items: readonly number[];
}

const descending = (a: number, b: number): number => b - a;

/** A turn is a size. A position's key is the sizes so far and the bins' loads, each in descending order. */
export function packingGame({ setup, moves, depth }: GameSpec<BinPacking>): GameRules<BinPacking, Position> {
  const sizes = [...new Set(moves.map(({ size }) => size))];
  const put = ({ bins, loads, items }: Position, size: number, bin: number): Position => ({
    bins: bins.toSpliced(bin, 1, [...(bins[bin] ?? []), size]),
    loads: loads.toSpliced(bin, 1, (loads[bin] ?? 0) + size),
    items: [...items, size].sort(descending),
  });
  return {
    start: { bins: [], loads: [], items: [] },
    key: ({ items, loads }) => `${items} in ${loads.toSorted(descending)}`,
    turns: ({ items }) => (items.length < depth ? sizes : []),
    replies(position, size: number) {
      const { loads } = position;
      const fitting = [...new Set(loads)].filter((load) => load + size <= setup.capacity).sort(descending);
      return [...fitting.map((load) => loads.indexOf(load)), loads.length].map((bin) =>
        put(position, size, bin),
      );
    },
    ending({ bins }) {
      const packed = bins
        .flatMap((contents, bin) => contents.map((size) => ({ size, bin })))
        .sort((a, b) => b.size - a.size);
      return { requests: packed.map(({ size }) => ({ size })), solution: packed.map(({ bin }) => bin) };
    },
    *play(position, size: number) {
      const { bin } = yield { size };
      return put(position, size, bin);
    },
  };
}
