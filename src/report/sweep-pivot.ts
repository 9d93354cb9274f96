// A sweep's ratios with the policies as rows, and the values of one parameter as columns.
import { groupBy } from "../base/structures/lists.js";
import { without } from "../tools/sweep/analysis.js";
import type { Report } from "./document.js";
import { type Column, span, spellParams, spellValue } from "./format.js";
import type { SweepRow } from "./sweep-columns.js";

export async function addPivot(
  report: Report,
  name: string,
  rows: readonly SweepRow[],
  axis: string,
  values: readonly unknown[],
): Promise<void> {
  const headOf = (value: unknown): string => `${axis}=${spellValue(value)}`;
  const isOneSource = rows.every(({ set }) => set === rows[0].set);
  const lines = groupBy(rows, ({ set, params }) => [set, without(params, axis)])
    .flatMap((slice) => groupBy(slice, ({ player }) => player))
    .map((own): Record<string, string> => {
      const [{ set, params, player }] = own;
      const ratios = new Map(own.map((row) => [headOf(row.params[axis]), span(row.ratio, 5)]));
      return {
        source: isOneSource ? "" : set,
        parameters: spellParams(without(params, axis)),
        policy: player,
        ...Object.fromEntries(values.map((value) => [headOf(value), ratios.get(headOf(value)) ?? ""])),
      };
    });
  const columns = Object.keys(lines[0]).map(
    (head, at): Column<Record<string, string>> => ({
      head,
      align: at < 3 ? undefined : "right",
      cell: (line) => line[head],
    }),
  );
  await report.table(`${name} by ${axis}`, lines, columns);
}
