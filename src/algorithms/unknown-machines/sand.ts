import { sumOf } from "../../base/numbers/rounding.js";
import { towards } from "../../problems/unknown-machines/fill.js";
import { unknownMachines } from "../../problems/unknown-machines/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const SAND_RATIO = (1 + Math.SQRT2) / 2;

/** The integral of min(1/2 + ρx, ρ) from 0 on, which reaches 1 at 1. */
function shareUpTo(x: number): number {
  const rising = Math.min(x, 1 - 1 / (2 * SAND_RATIO));
  return rising / 2 + (SAND_RATIO * rising ** 2) / 2 + SAND_RATIO * (x - rising);
}

export const sand = definePolicy(unknownMachines, {
  name: "sand",
  summary:
    "Packs of rising size, which are best for infinitesimal jobs; other jobs go to the pack furthest below its size",
  citation: "Eberle, Hoeksma, Megow, Nölke, Schewior and Simon 2021",
  basis: "reconstructed",
  create:
    ({ setup: { packs } }) =>
    ({ jobs }) => {
      const total = sumOf(jobs, ({ size }) => size);
      return towards(
        jobs,
        Array.from(
          { length: packs },
          (_, pack) => total * (shareUpTo((pack + 1) / packs) - shareUpTo(pack / packs)),
        ),
      );
    },
});
