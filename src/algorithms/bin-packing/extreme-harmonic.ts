import * as z from "zod";
import { HALF, type HarmonicTable, isMedium } from "../../problems/bin-packing/harmonic/table.js";
import { loadTable } from "../../problems/bin-packing/harmonic/tables.js";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { Marking, type Medium } from "./marking.js";
import { type Colour, type Lane, RedBlueBins } from "./red-blue.js";

/** How a type takes part. Medium types without red items behave like small ones. */
interface Role {
  readonly isLarge: boolean;
  readonly marking: Marking | undefined;
  /** Medium items that lie beside a large one and are not yet counted. */
  readonly bonus: Medium[];
}

class ExtremeBins {
  private readonly bins: RedBlueBins;
  private readonly roles = new Map<Lane, Role>();
  private readonly provisional = new Map<number, { lane: Lane; item: Medium; colour: Colour }>();
  /** The types that have a bonus item. */
  private readonly withBonus = new Set<Role>();

  constructor(
    private readonly table: HarmonicTable,
    private readonly capacity: number,
  ) {
    this.bins = new RedBlueBins(table, capacity);
  }

  pack(size: number): number {
    const lane = this.bins.laneOf(size);
    if (!lane) return this.bins.packSand(size);
    const role = this.roleOf(lane);
    lane.count(1, 0);
    if (lane.isRedDue) {
      if (this.bookBonusAsRed(lane, role)) return this.place(lane, size, "blue");
      lane.count(0, 1);
      return this.place(lane, size, "red");
    }
    const beside = role.marking && this.bins.joinOtherColour("red", this.space(lane, size, "red"));
    if (beside === undefined) return this.place(lane, size, "blue");
    lane.count(-1, 0);
    role.bonus.push({ bin: beside, size });
    this.withBonus.add(role);
    return beside;
  }

  /** A red item is due, and a bonus item may stand in: one of the same type, or for a small type any. */
  private bookBonusAsRed(lane: Lane, role: Role): boolean {
    const [donor] = role.marking ? [role] : this.withBonus;
    const item = donor?.bonus.pop();
    if (!item) return false;
    if (donor.bonus.length === 0) this.withBonus.delete(donor);
    lane.count(lane.type.redfit, lane.type.redfit);
    role.marking?.add(item, "red", false);
    return true;
  }

  /**
   * What blue items leave or red ones need. Up to a third it goes by type, as an index of the red spaces. A medium
   * and a large item go by their actual sizes, counted on from the last index.
   */
  private space(lane: Lane, size: number, colour: Colour): number {
    const { isLarge, marking } = this.roleOf(lane);
    const beyond = this.table.redspaces.length;
    if (colour === "red") return marking ? beyond + size : lane.type.needs;
    return isLarge && 3 * (this.capacity - size) > this.capacity
      ? beyond + this.capacity - size
      : lane.type.leaves;
  }

  private place(lane: Lane, size: number, colour: Colour): number {
    const { bins } = this;
    const { marking } = this.roleOf(lane);
    const begun = bins.joinOwnKind(lane, colour);
    if (begun !== undefined) {
      marking?.mark();
      return begun;
    }
    const space = this.space(lane, size, colour);
    const shared = bins.joinOtherColour(colour, space);
    const item = { bin: shared ?? bins.openBin(), size };
    if (shared === undefined) bins.markLonely(item.bin, colour, space);
    else this.confirm(shared);
    if (marking && shared === undefined) this.provisional.set(item.bin, { lane, item, colour });
    else bins.admitOwnKind(lane, colour, item.bin);
    marking?.add(item, colour, shared === undefined);
    marking?.mark();
    return item.bin;
  }

  /** The other colour has joined this bin. */
  private confirm(bin: number): void {
    const held = this.provisional.get(bin);
    if (!held) return;
    this.provisional.delete(bin);
    this.bins.admitOwnKind(held.lane, held.colour, bin);
    const { marking } = this.roleOf(held.lane);
    marking?.join(held.item, held.colour);
    marking?.mark();
  }

  private roleOf(lane: Lane): Role {
    const known = this.roles.get(lane);
    if (known) return known;
    const settle = ({ bin, size }: Medium, colour: Colour): void => {
      this.provisional.delete(bin);
      this.bins.markLonely(bin, colour, this.space(lane, size, colour));
      this.bins.admitOwnKind(lane, colour, bin);
    };
    const { type } = lane;
    const role = {
      isLarge: type.lower.gte(HALF),
      marking: isMedium(type) && type.redfit > 0 ? new Marking(type.red, settle) : undefined,
      bonus: [],
    };
    this.roles.set(lane, role);
    return role;
  }
}

// The steps are recalled, and the groups and tie-breaks worked out, so the paper's proof is not claimed for this code.
export const extremeHarmonic = definePolicy(binPacking, {
  name: "extreme-harmonic",
  summary:
    "Super Harmonic that pairs medium and large items by their actual sizes, and colours the smallest red",
  citation: "after Heydrich and van Stee 2016",
  basis: "reconstructed",
  params: { table: z.string().default("extreme-harmonic") },
  create({ setup, params }) {
    const bins = new ExtremeBins(loadTable(params.table, "extreme"), setup.capacity);
    return ({ size }) => bins.pack(size);
  },
});
