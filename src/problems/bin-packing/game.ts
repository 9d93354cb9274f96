import type { GameRules, GameSpec, Shortcuts } from "../../simulator/parts/game-rules.js";
import { expectNoFineParts } from "./fine.js";
import type { BinPacking } from "./model.js";

/** A multiset of numbers. Equal ones are the same object, so a search compares and extends them in constant time. */
class Bag {
  readonly id: number;
  private readonly next = new Map<number, Bag>();

  constructor(
    /** Descending. */
    readonly members: readonly number[] = [],
    private readonly all = new Map<string, Bag>(),
  ) {
    this.id = all.size;
    all.set(members.join(), this);
  }

  with(member: number): Bag {
    return this.next.get(member) ?? this.link(member, [...this.members, member].sort(descending));
  }

  without(member: number): Bag {
    return (
      this.next.get(-member) ?? this.link(-member, this.members.toSpliced(this.members.indexOf(member), 1))
    );
  }

  private link(change: number, members: readonly number[]): Bag {
    const bag = this.all.get(members.join()) ?? new Bag(members, this.all);
    this.next.set(change, bag);
    return bag;
  }
}

interface Position {
  readonly before?: Position;
  /** The last item, and the load of its bin before it. Against a real policy, the bin itself is known too. */
  readonly size: number;
  readonly onto: number;
  readonly bin?: number;
  readonly items: Bag;
  /** The loads of the bins that some item still fits into. */
  readonly open: Bag;
  readonly bins: number;
}

const descending = (a: number, b: number): number => b - a;

/** The load of each bin, and each item with its bin. */
function packingAt(position: Position): { loads: number[]; packed: { size: number; bin: number }[] } {
  if (!position.before) return { loads: [], packed: [] };
  const { loads, packed } = packingAt(position.before);
  const { size, onto, bin = onto === 0 ? loads.length : loads.indexOf(onto) } = position;
  loads[bin] = onto + size;
  packed.push({ size, bin });
  return { loads, packed };
}

/** A turn is a size. A position's key is the sizes so far and the bins' loads, each in descending order. */
export function packingGame({ setup, moves, depth }: GameSpec<BinPacking>): GameRules<BinPacking, Position> {
  expectNoFineParts(moves);
  const { capacity } = setup;
  const sizes = [...new Set(moves.map(({ size }) => size))];
  const smallest = Math.min(...sizes);
  const start: Position = { size: 0, onto: 0, items: new Bag(), open: new Bag(), bins: 0 };

  function put(before: Position, size: number, onto: number, bin?: number): Position {
    const others = onto === 0 ? before.open : before.open.without(onto);
    const open = onto + size + smallest <= capacity ? others.with(onto + size) : others;
    return {
      before,
      size,
      onto,
      bin,
      items: before.items.with(size),
      open,
      bins: before.bins + (onto ? 0 : 1),
    };
  }

  const shortcuts: Shortcuts<Position> = {
    id: ({ items, open, bins }) =>
      items.id < 2 ** 19 ? (items.id * 2 ** 24 + open.id) * 2 ** 10 + bins : `${items.id} ${open.id} ${bins}`,
    value: ({ bins }) => bins,
    input: ({ items }) => items.id,
  };

  return {
    start,
    shortcuts,
    key: (position) => `${position.items.members} in ${packingAt(position).loads.sort(descending)}`,
    turns: ({ items }) => (items.members.length < depth ? sizes : []),
    inOrder: ({ items }) =>
      moves.slice(items.members.length, items.members.length + 1).map(({ size }) => size),
    replies(position, size: number) {
      const fitting = position.open.members.filter(
        (load, at, all) => load + size <= capacity && load !== all[at - 1],
      );
      return [...fitting, 0].map((load) => put(position, size, load));
    },
    ending(position) {
      const packed = packingAt(position).packed.sort((a, b) => b.size - a.size || a.bin - b.bin);
      return { requests: packed.map(({ size }) => ({ size })), solution: packed.map(({ bin }) => bin) };
    },
    *play(position, size: number) {
      const { bin } = yield { size };
      return put(position, size, packingAt(position).loads[bin] ?? 0, bin);
    },
    // An input's sizes may be written in another unit.
    suits: () => true,
    respond(reply, played) {
      let position = start;
      return ({ size }) => {
        position = reply(
          position,
          sizes.find((own) => own / capacity === size / played.capacity),
        );
        return packingAt(position).packed.at(-1)?.bin as number;
      };
    },
  };
}
