import { InputError } from "../../simulator/errors.js";
import type { Player } from "../../simulator/player.js";
import { fieldsOf } from "../../simulator/schema.js";
import { unknownName } from "../../simulator/suggest.js";
import type { Experiment, Grid, GridPoint } from "./experiment.js";

export type GridTarget = "setup" | "offline" | Player["kind"];

const MAX_POINTS = 100_000;

/** Every combination, with the last parameter changing fastest. */
export function pointsOf(grid: Grid): GridPoint[] {
  if (Object.values(grid).reduce((count, { length }) => count * length, 1) > MAX_POINTS) {
    throw new InputError(`the parameters make more than ${MAX_POINTS} combinations`);
  }
  return Object.entries(grid).reduce<GridPoint[]>(
    (points, [key, values]) => points.flatMap((point) => values.map((value) => ({ ...point, [key]: value }))),
    [{}],
  );
}

/** The part of a point that is meant for a setup or a player with this schema. */
export function share(point: GridPoint, target: GridTarget, schema: Player["schema"]): GridPoint {
  const fields = fieldsOf(schema);
  const named = Object.entries(point).flatMap(([key, value]): [string, unknown][] => {
    if (key.startsWith(`${target}.`)) return [[key.slice(target.length + 1), value]];
    return target === "offline" ? [] : [[key, value]];
  });
  return Object.fromEntries(named.filter(([name]) => Object.hasOwn(fields, name)));
}

/** Splits the parameters into those that shape the input, and those that only policies have. */
export function splitGrid({
  problem,
  policies,
  adversaries = [],
  predictors = [],
  params = {},
}: Experiment): {
  ofInput: Grid;
  ofPolicies: Grid;
} {
  const owners: [GridTarget, Player["schema"]][] = [
    ["setup", problem.setup],
    ["offline", problem.setup],
    ...[...adversaries, ...predictors, ...policies].map(
      ({ kind, schema }): [GridTarget, Player["schema"]] => [kind, schema],
    ),
  ];
  const [ofInput, ofPolicies]: Record<string, readonly unknown[]>[] = [{}, {}];
  for (const [key, values] of Object.entries(params)) {
    const takers = owners.filter(
      ([target, schema]) => Object.keys(share({ [key]: 0 }, target, schema)).length > 0,
    );
    if (takers.length === 0) {
      throw new InputError(
        unknownName("parameter", key, [
          ...new Set(owners.flatMap(([, schema]) => Object.keys(fieldsOf(schema)))),
        ]),
      );
    }
    (takers.every(([target]) => target === "policy") ? ofPolicies : ofInput)[key] = values;
  }
  return { ofInput, ofPolicies };
}
