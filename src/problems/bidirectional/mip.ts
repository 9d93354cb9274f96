import type { Highs } from "highs";
import type { Found, Precedence, Timetable } from "./timetable.js";

/** How far the solver's own tolerances may put its bound off, as a share of the waiting time. */
const SOLVER_ERROR = 1e-6;

/**
 * A mixed integer program with the delay of each entry, and a binary for each pair and segment. No vessel waits longer than
 * `start`, the total of a known schedule, which gives the big M. Only the binaries are read: the times are worked out anew.
 */
export function solveByMip(highs: Highs, table: Timetable, start: number, secondsLeft: () => number): Found {
  const program = highs.createModel();
  try {
    const { times, lasts, fixed, choices, waiting } = table;
    const entries = times.length;
    const none = { indices: [], values: [] };
    // In units of the most that a delay can be, so that the tolerances are relative to it.
    const unit = start - waiting;
    const costs = new Set(lasts);
    for (const entry of times.keys()) program.addCol(costs.has(entry) ? 1 : 0, 0, 1, none);
    const needOf = ({ before, after, gap }: Precedence): number =>
      (times[before] + gap - times[after]) / unit;
    for (const each of fixed)
      program.addRow(needOf(each), highs.infinity, { indices: [each.after, each.before], values: [1, -1] });
    const open = choices.filter((ways) => ways.every((way) => needOf(way) > -1));
    for (const [at, [first, second]] of open.entries()) {
      program.addCol(0, 0, 1, none);
      program.changeColIntegrality(entries + at, 1);
      program.addRow(-1, highs.infinity, {
        indices: [first.after, first.before, entries + at],
        values: [1, -1, -(needOf(first) + 1)],
      });
      program.addRow(needOf(second), highs.infinity, {
        indices: [second.after, second.before, entries + at],
        values: [1, -1, needOf(second) + 1],
      });
    }
    program.options.set({
      output_flag: false,
      mip_rel_gap: 0,
      mip_abs_gap: 0,
      mip_feasibility_tolerance: 1e-8,
      time_limit: Math.min(secondsLeft(), 1e9),
    });
    program.run();
    const proved = Number(program.info.get("mip_dual_bound"));
    const bound = waiting + unit * (proved > 0 && proved < Infinity ? Math.min(proved, 1) : 0);
    const { colValue } = program.getSolution();
    const isSchedule =
      open.every((ways, at) => table.require(ways[colValue[entries + at] > 0.5 ? 0 : 1]).holds) &&
      !table.conflict();
    const best =
      isSchedule && table.waiting < start
        ? { times: [...times], waiting: table.waiting }
        : { waiting: start };
    return {
      ...best,
      bound:
        best.waiting - bound <= SOLVER_ERROR * unit
          ? best.waiting
          : Math.max(waiting, bound - SOLVER_ERROR * unit),
    };
  } finally {
    program.dispose();
  }
}
