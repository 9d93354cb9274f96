import { figure } from "../../base/text.js";
import { isMove, whatOf, whoOf } from "../../tools/engine/steps.js";
import { type Column, span, tabulate } from "../format.js";
import type { Traced } from "./trace.js";

const DIGITS = 6;

const COLUMNS: Column<Traced>[] = [
  { head: "time", align: "right", cell: ({ time }) => (time === undefined ? time : figure(time)) },
  {
    head: "value",
    align: "right",
    cell: ({ value }) => (value === undefined ? value : figure(value, DIGITS)),
  },
  { head: "optimum", align: "right", cell: ({ optimum }) => optimum && span(optimum, DIGITS) },
  { head: "ratio", align: "right", cell: ({ ratio }) => ratio && span(ratio, DIGITS) },
  { head: "step", cell: (step) => `${whoOf(step).padEnd("adversary".length)} ${whatOf(step)}` },
];

/** A transcript as lines of text. A move's tally stands once, after the decisions that follow it. */
export function transcriptOf(steps: readonly Traced[]): string[] {
  const rows = steps.map((step, at) =>
    at + 1 === steps.length || isMove(steps[at + 1])
      ? step
      : { ...step, value: undefined, optimum: undefined, ratio: undefined },
  );
  const { lines, right } = tabulate(rows, COLUMNS);
  const widths = right.map((isRight, at) =>
    isRight ? lines.reduce((most, line) => Math.max(most, line[at].length), 0) : 0,
  );
  return steps.length === 0
    ? []
    : lines.map((line) => line.map((cell, at) => cell.padStart(widths[at])).join("  "));
}
