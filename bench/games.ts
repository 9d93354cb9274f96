import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Figure, inScratchFolder, type Measured, measureCommand, round } from "./measure.js";

const [MAKESPAN, STRETCHING] = ["examples/makespan.ts", "examples/bin-stretching.ts"];

/** Bins, the bound, whether it is won, and the seconds of Lhomme's C program on a machine like the manual's. */
const STRETCHES: [bins: number, bound: string, isWon: boolean, peer?: number][] = [
  [2, "4/3", true],
  [3, "45/33", true, 3.2],
  [4, "19/14", true, 0.6],
  [5, "19/14", true, 26],
  [3, "56/41", false, 23],
  [3, "86/63", true],
];

const CONSTRUCTIONS: [target: string, least: number][] = [
  [`${MAKESPAN} --set machines=2`, 1.499],
  [`${MAKESPAN} --set machines=3`, 1.666],
  [`${MAKESPAN} --set machines=4`, 1.725],
  ["bin-packing", 1.5],
  ["packets --set span=2", 1.55],
];

async function* inFolder(folder: string): AsyncGenerator<Figure> {
  const [game, proof] = ["game.json", "proof.json"].map((name) => join(folder, name));
  const write = (setup: object, sizes: number[], depth: number): void =>
    writeFileSync(game, JSON.stringify({ setup, moves: sizes.map((size) => ({ size })), depth }));
  const verified = async (problem: string): Promise<Measured> =>
    measureCommand(`verify --problem ${problem}`, proof);

  write({ capacity: 420 }, [61, 141, 211], 36);
  const packing = await measureCommand("solve bin-packing --input", game);
  yield {
    figure: "`bin-packing` with 61, 141 and 211 of 420, to depth 36",
    measured: `${packing.row.fraction}; ${packing.cost}`,
    target: "exact, in 10 s",
    isMet: packing.row.exact && packing.seconds <= 10,
  };
  const saving = await measureCommand("solve bin-packing --input", game, "--save-policy", proof);
  const checked = await verified("bin-packing");
  yield {
    figure: "The same with `--save-policy`; and `verify` of that",
    measured: `${saving.cost}; ${checked.cost}`,
    target: "valid",
    isMet: checked.row.valid,
  };

  write({ machines: 3 }, [1, 3, 6], 7);
  const coins = await measureCommand(`solve ${MAKESPAN} --randomized --input`, game);
  yield {
    figure: "Three machines with 1, 3 and 6, to depth 7, `--randomized`",
    measured: `${coins.row.fraction}; ${coins.cost}`,
    target: "18/13",
    isMet: coins.row.fraction === "18/13",
  };

  for (const [bins, bound, isWon, peer] of STRETCHES) {
    const setup = `--set bins=${bins} --set capacity=${bound.split("/")[1]}`;
    const { row, seconds, cost } = await measureCommand(
      `solve ${STRETCHING} ${setup} --bound ${bound} --time-limit 300 --save`,
      proof,
    );
    const check = row.holds ? await verified(STRETCHING) : undefined;
    yield {
      figure: `Stretching ${bins} bins to ${bound}`,
      measured: `${row.holds ? "won" : row.holds === false ? "lost" : "open"}; ${cost}${check ? `; verified in ${round(check.seconds)} s` : ""}`,
      target: `${isWon ? "won" : "lost"}${peer ? `, in ${peer} s` : ""}`,
      isMet: row.holds === isWon && check?.row.valid !== false && seconds <= (peer ?? Infinity),
    };
  }

  for (const [target, least] of CONSTRUCTIONS) {
    const { row, seconds, cost } = await measureCommand(`search ${target} --all-policies --from-scratch`);
    const ratio = Number(row.ratio?.lower);
    yield {
      figure: `\`search ${target} --all-policies --from-scratch\``,
      measured: `${ratio.toFixed(5)}; ${cost}`,
      target: `≥ ${least}, in 60 s`,
      isMet: ratio >= least && seconds <= 60,
    };
  }
}

export const games = inScratchFolder(inFolder);
