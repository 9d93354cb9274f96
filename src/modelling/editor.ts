import type { Random } from "../simulator/random.js";
import { bent, pumped } from "./phases.js";
import { clamp, drawStep, drawValue, isScale, kinOf } from "./quantities.js";
import { addSlots, changed, type Quantities, type Request, type Slot, slotsOf } from "./slots.js";

/** The most requests into which a group's total is split. */
const MOST_SHARES = 10;

export interface RequestMaker {
  draw(random: Random): Request;
  flip?(request: Request, random: Random): Request;
}

export function isSame(one: Request, other: Request): boolean {
  for (const field in one) {
    const [ours, theirs] = [one[field], other[field]];
    if (ours !== theirs && !(typeof ours === "object" && JSON.stringify(ours) === JSON.stringify(theirs)))
      return false;
  }
  return Object.keys(one).length === Object.keys(other).length;
}

/** The run of equal requests around one. */
function groupAt(requests: readonly Request[], index: number): [from: number, to: number] {
  let [from, to] = [index, index + 1];
  while (from > 0 && isSame(requests[from - 1], requests[index])) from--;
  while (to < requests.length && isSame(requests[to], requests[index])) to++;
  return [from, to];
}

/** The random steps of a search among the inputs of one setup. */
export class Editor {
  readonly names: readonly string[];
  /** For each field, those of its unit. */
  private readonly kin: Readonly<Record<string, readonly string[]>>;

  constructor(
    readonly fields: Quantities,
    private readonly drawing: RequestMaker,
  ) {
    this.names = Object.keys(fields);
    this.kin = Object.fromEntries(this.names.map((name) => [name, kinOf(fields, name)]));
  }

  step(requests: readonly Request[], random: Random): readonly Request[] {
    const { drawing } = this;
    const kind = requests.length === 0 ? 0 : random();
    const index = random.int(0, requests.length - 1);
    if (kind >= 0.5) return this.tweak(requests, index, random);
    const at = random.int(0, requests.length);
    if (kind < 0.06) return requests.toSpliced(at, 0, drawing.draw(random));
    if (kind < 0.12) return requests.toSpliced(at, 0, this.tweak([requests[index]], 0, random)[0]);
    if (kind < 0.22) return requests.toSpliced(index, 1);
    if (kind < 0.26) return requests.toSpliced(index, 1).toSpliced(at, 0, requests[index]);
    if (kind < 0.29) return requests.toSpliced(index, 0, requests[index]);
    if (kind < 0.34) return this.regroup(requests, index, at, random);
    if (kind < 0.38) return pumped(requests, this.fields, random);
    if (kind < 0.42) return bent(requests, index, this.fields, random);
    return drawing.flip
      ? requests.with(index, drawing.flip(requests[index], random))
      : this.tweak(requests, index, random);
  }

  /** A whole group is dropped, doubled or moved, or, where a request is just an amount, its total is split evenly anew. */
  private regroup(requests: readonly Request[], index: number, at: number, random: Random): Request[] {
    const [from, to] = groupAt(requests, index);
    const [group, before, after] = [requests.slice(from, to), requests.slice(0, from), requests.slice(to)];
    const way = random.int(0, 4);
    if (way === 0) return before.concat(after);
    if (way === 1) return before.concat(group, group, after);
    const isAmount = this.names.length === 1 && this.fields[this.names[0]].min > 0;
    if (way === 2 || !isAmount) {
      const rest = before.concat(after);
      return rest.slice(0, at).concat(group, rest.slice(at));
    }
    const shares = random.chance(0.5) ? group.length + 1 : random.int(1, MOST_SHARES);
    const [share] = changed([group[0]], slotsOf([group[0]], this.names), ({ field, value }) => {
      const [quantity, exact] = [this.fields[field], (value * group.length) / shares];
      return clamp(quantity.whole ? Math.floor(exact) : exact, quantity);
    });
    return before.concat(Array<Request>(shares).fill(share), after);
  }

  /** Changes one number of a request, and perhaps with it the equal ones, the larger ones, or the rest of that request. */
  private tweak(requests: readonly Request[], index: number, random: Random): readonly Request[] {
    const { fields } = this;
    const own: Slot[] = [];
    for (const field of this.names) addSlots(own, requests, index, field);
    if (own.length === 0) return requests;
    const chosen = random.pick(own);
    const quantity = fields[chosen.field];
    const kin = this.kin[chosen.field];
    const scope = random();
    let moved = [chosen];
    if (scope < 0.2) moved = slotsOf(requests, kin, chosen.value, chosen.value);
    else if (scope < 0.3) moved = slotsOf(requests, [chosen.field], chosen.value);
    else if (scope < 0.45) moved = own.filter(({ field }) => kin.includes(field));

    const way = random();
    let target = chosen.value;
    if (way < 0.08) target = drawValue(quantity, random);
    else if (way < 0.22) {
      const lender = random.pick(slotsOf([random.pick(requests)], kin)) ?? chosen;
      target = lender.value * (quantity.min < 0 && random.chance(0.5) ? -1 : 1);
    }
    // A borrowed value is often wanted just above or just below itself.
    if (way >= 0.15)
      target += drawStep(quantity, target, random) * (way < 0.22 && !quantity.whole ? 1e-3 : 1);
    const scales = isScale(quantity);
    return changed(requests, moved, ({ field, value }) =>
      clamp(
        value === chosen.value
          ? target
          : scales
            ? (value * target) / chosen.value
            : value + target - chosen.value,
        fields[field],
      ),
    );
  }
}
