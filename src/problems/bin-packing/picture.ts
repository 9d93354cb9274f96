import { figure } from "../../base/text.js";
import type { Marked, Stacks } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { roundedUp } from "./fine.js";
import type { BinPacking } from "./model.js";
import { COARSE, spellSize, writtenCapacity } from "./spelling.js";
import { spellFine } from "./words.js";

/** Items are classed by how many of them fill a bin: one class for each number below this, and then one for each doubling. */
const FINE_CLASSES = 8;

function classOf(perBin: number): string {
  if (perBin < FINE_CLASSES) return perBin === 1 ? "over 1/2" : `1/${perBin + 1} to 1/${perBin}`;
  const fewest = 2 ** Math.floor(Math.log2(perBin));
  return fewest > 4096 ? "sand" : `1/${2 * fewest} to 1/${fewest}`;
}

export function drawPacking({ setup, requests }: Instance<BinPacking>, bins: BinPacking["solution"]): Stacks {
  const { capacity } = setup;
  const labelOf = (size: number): string => spellSize(size, setup, 4);
  const marks = new Map<number, Marked>();
  // A witness may skip bin numbers, so the bins are numbered again in the order of their first use.
  const stacks = new Map<number, number>();
  const blocks = requests.map((item, request) => {
    const size = roundedUp(item);
    if (!stacks.has(bins[request])) stacks.set(bins[request], stacks.size);
    if (!marks.has(size))
      marks.set(size, { label: labelOf(size), group: classOf(Math.floor(capacity / size)) });
    const stack = stacks.get(bins[request]) as number;
    const exact = item.fine && { label: labelOf(item.size) + spellFine(item.fine) };
    return { request, stack, size: item.size / capacity, ...marks.get(size), ...exact };
  });
  return {
    kind: "stacks",
    axes: ["bin", "share of the capacity"],
    capacity: 1,
    blocks,
    legend: `A column is a bin${writtenCapacity(setup) > COARSE ? "" : `, of capacity ${figure(writtenCapacity(setup))}`}. An item's colour tells what share of it the item takes.`,
  };
}
