import * as z from "zod";
import { loadTable } from "../../problems/bin-packing/harmonic/tables.js";
import type { BinPacking } from "../../problems/bin-packing/model.js";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { definePolicy, type Policy } from "../../simulator/policy.js";
import { RedBlueBins } from "./red-blue.js";

/** Seiden's Super Harmonic. It runs the built-in table of its own name, unless it is given another. */
function withTable(name: string, ratio: string, citation: string): Policy<BinPacking, { table?: string }> {
  return definePolicy(binPacking, {
    name,
    summary: `Super Harmonic with the table for ${ratio}, or with a .vp file`,
    citation,
    basis: "reconstructed",
    params: { table: z.string().default(name) },
    create({ setup, params }) {
      const bins = new RedBlueBins(loadTable(params.table, "super"), setup.capacity);
      return ({ size }) => {
        const lane = bins.laneOf(size);
        if (!lane) return bins.packSand(size);
        lane.count(1, 0);
        const colour = lane.isRedDue ? "red" : "blue";
        if (colour === "red") lane.count(0, 1);

        const begun = bins.joinOwnKind(lane, colour);
        if (begun !== undefined) return begun;
        const space = colour === "red" ? lane.type.needs : lane.type.leaves;
        const shared = bins.joinOtherColour(colour, space);
        const bin = shared ?? bins.openBin();
        if (shared === undefined) bins.markLonely(bin, colour, space);
        bins.admitOwnKind(lane, colour, bin);
        return bin;
      };
    },
  });
}

export const refinedHarmonic = withTable("refined-harmonic", "373/228", "Lee and Lee 1985");
export const modifiedHarmonic = withTable("modified-harmonic", "538/333", "Ramanan, Brown, Lee and Lee 1989");
export const harmonicPlusPlus = withTable("harmonic-plus-plus", "1.5888", "Seiden 2002");
export const superHarmonic = withTable("super-harmonic", "1.5884", "Heydrich and van Stee 2016");
