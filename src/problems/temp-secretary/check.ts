import { below, sumOf } from "../../base/numbers/rounding.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import type { TempSecretary } from "./model.js";

export function checkSelection(
  { setup, requests }: Instance<TempSecretary>,
  accepted: TempSecretary["solution"],
): number {
  if (
    !Array.isArray(accepted) ||
    accepted.length !== requests.length ||
    !accepted.every((each) => typeof each === "boolean")
  ) {
    throw new Infeasible(
      `a selection lists true or false for each of the ${requests.length} items, got ${show(accepted)}`,
    );
  }
  const chosen = requests.filter((_, item) => accepted[item]);
  const ends = Float64Array.from(chosen, ({ time, duration = setup.duration }) => time + duration).sort();
  const crowded = chosen.find(
    ({ time }, rank) => rank >= setup.capacity && below(time, ends[rank - setup.capacity], 2 * time),
  );
  if (crowded) throw new Infeasible(`more than ${setup.capacity} items overlap at time ${crowded.time}`);
  return sumOf(chosen, ({ value }) => value);
}
