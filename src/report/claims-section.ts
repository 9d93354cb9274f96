import type { Tested } from "../claims/test-claim.js";
import type { Problem } from "../simulator/problem.js";
import type { Chart } from "./chart.js";
import { CLAIM_COLUMNS, STATEMENT_COLUMN } from "./columns.js";
import type { Report } from "./document.js";
import { drawingOf } from "./drawing.js";
import { figure } from "./format.js";

/** The measured ratios against the theorem's scale, and the least slope that it allows from the lowest of them. */
function growthChart({ outcome, growth = [] }: Tested): Chart[] {
  if (growth.length === 0) return [];
  const scales = growth[0].points.map(({ x }) => x);
  const [first] = scales;
  const start = Math.min(...growth.map(({ points }) => points[0].y));
  const slope = Number(outcome.bound);
  const line: [number, number][] = Number.isFinite(start)
    ? scales.map((x) => [x, start + slope * (x - first)])
    : [];
  return [
    {
      title: `Growth: ${outcome.claim}`,
      axes: ["the theorem's scale", "ratio"],
      series: growth.map((series, index) => ({ ...series, index })),
      theorems: [{ label: `slope ${figure(slope, 4)}`, points: line }],
    },
  ];
}

/** Prefers a run that is small enough to follow, and of those the worst. */
function mostTelling(tested: readonly Tested[]): Tested | undefined {
  const rank = ({ example }: Tested): number =>
    example
      ? Math.min(example.ratio.lower, 1e6) * (example.requests > 2 && example.requests <= 150 ? 1e7 : 1)
      : 0;
  return tested.toSorted((a, b) => rank(b) - rank(a))[0];
}

export async function addClaims(report: Report, problem: Problem, tested: readonly Tested[]): Promise<void> {
  report.section(`Claims: ${problem.id}`);
  report.note(`${problem.summary}.`);
  await report.table(
    `claims ${problem.id}`,
    tested.map(({ outcome }) => outcome),
    [...CLAIM_COLUMNS, STATEMENT_COLUMN],
  );
  report.charts(tested.flatMap(growthChart));
  const { outcome, example } = mostTelling(tested) ?? {};
  const drawing = example && drawingOf(problem, example);
  if (drawing) report.run(`The deciding run of ${problem.id} ${outcome?.claim}`, drawing);
}
