// A solved game in words and tables, for both the terminal and the report.

import { counted, figure } from "../base/text.js";
import type { Model } from "../simulator/problem.js";
import type { WeightedInput } from "../tools/solve/distribution.js";
import type { Solution } from "../tools/solve/solution.js";
import { type Column, SAMPLED, spellValue } from "./format.js";

export type SolutionRow = Omit<Solution, "certificate" | "policy">;

const sign = ({ exact }: SolutionRow): string => (exact ? "" : "≥ ");

export const SOLUTION_COLUMNS: Column<SolutionRow>[] = [
  { head: "problem", cell: (row) => row.problem },
  { head: "value", align: "right", cell: (row) => `${sign(row)}${figure(row.value)}` },
  {
    head: "fraction",
    align: "right",
    cell: (row) => (row.fraction?.includes("/") ? `${sign(row)}${row.fraction}` : undefined),
  },
  { head: "bound", align: "right", cell: ({ bound }) => (bound === undefined ? undefined : figure(bound)) },
  {
    head: "forced",
    cell: ({ holds }) => (holds === undefined ? undefined : holds === null ? "open" : holds ? "yes" : "no"),
  },
  { head: "positions", align: "right", cell: (row) => String(row.positions) },
];

/** A request of one field is just its value. */
export function spellRequests(requests: readonly object[]): string {
  const fields = requests.map((request) => Object.values(request).map((value) => spellValue(value, 17)));
  if (fields.every(({ length }) => length === 0)) return counted(requests.length, "request");
  return fields.map((values) => (values.length === 1 ? values[0] : `(${values.join(", ")})`)).join(" ");
}

export const INPUT_COLUMNS: Column<WeightedInput<Model>>[] = [
  { head: "probability", align: "right", cell: (row) => row.probability },
  { head: "offline value", align: "right", cell: (row) => figure(row.value) },
  { head: "input", cell: (row) => spellRequests(row.requests) },
];

/** What has been shown, and of which policies. */
export const conclusionOf = (row: SolutionRow): string =>
  row.shortcuts && row.holds !== null ? `${findingOf(row)} ${SAMPLED}` : findingOf(row);

function findingOf({
  randomized,
  value,
  fraction = figure(value),
  exact,
  bound,
  holds,
  reason,
}: SolutionRow): string {
  const kind = randomized ? "randomized policy" : "deterministic policy";
  const forces = `${randomized ? "An oblivious" : "The"} adversary forces ${fraction} on every ${kind}`;
  if (holds === null) return `It is open whether ${figure(bound as number)} can be forced: ${reason}.`;
  if (holds === false)
    return `${figure(bound as number)} cannot be forced: some ${kind} stays below it on every input of this game.`;
  return exact
    ? `${forces}, and some policy keeps every input of this game to that.`
    : `${forces}. It may force more.`;
}
