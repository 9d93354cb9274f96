import { type Column, figure, span } from "../report/format.js";
import type { Policy } from "../simulator/policy.js";
import type { RunRecord } from "../simulator/result.js";
import type { Summary } from "../simulator/summary.js";
import type { OutputFlags } from "./options.js";
import { Output, printTable } from "./output.js";

type Row = RunRecord & Partial<Summary> & { readonly note?: string };

function noteOn({ randomized, adaptive, trials = 1 }: Row): string | undefined {
  if (randomized && adaptive) return "randomized policy against an adaptive adversary";
  return randomized && trials === 1 ? "one sample of a randomized policy" : undefined;
}

const COLUMNS: Column<Row>[] = [
  { head: "source", cell: (row) => row.source },
  { head: "seed", cell: (row) => (row.randomInput && !row.trials ? String(row.seed) : undefined) },
  { head: "policy", cell: (row) => row.policy },
  { head: "runs", align: "right", cell: (row) => (row.trials ? String(row.trials) : undefined) },
  { head: "requests", align: "right", cell: (row) => figure(row.requests) },
  { head: "value", align: "right", cell: (row) => figure(row.value) },
  { head: "optimum", align: "right", cell: (row) => span(row.optimum) },
  { head: "ratio", align: "right", cell: (row) => span(row.ratio) },
  { head: "95% confidence", align: "right", cell: (row) => row.confidence && span(row.confidence) },
  {
    head: "measures",
    cell: (row) =>
      Object.entries(row.measures ?? {})
        .map(([key, value]) => `${key} ${figure(value)}`)
        .join(", "),
  },
  { head: "note", cell: (row) => row.note },
];

/** The lines of `run`: one for each instance and policy, or with --summary one for each policy. */
export class RunOutput {
  private readonly output: Output<Row>;
  private readonly byPolicy = new Map<Policy, RunRecord[]>();

  constructor(private readonly flags: OutputFlags & { readonly summary?: boolean }) {
    this.output = new Output(flags, COLUMNS);
  }

  /** Takes each policy's trials on one source. Trials that differ only in the policy's coins become one line. */
  async addTrials(policies: readonly Policy[], records: readonly RunRecord[][]): Promise<void> {
    for (const [index, policy] of policies.entries()) {
      const all = this.byPolicy.get(policy) ?? [];
      for (const record of records[index]) all.push(record);
      this.byPolicy.set(policy, all);
    }
    if (this.flags.summary) return;
    if (records[0].length === 1 || records.flat().some((record) => record.randomInput)) {
      for (const trial of records[0].keys()) for (const runs of records) this.add(runs[trial]);
    } else for (const runs of records) this.add(await this.fold(runs));
  }

  async fill(produce: () => Promise<void>): Promise<void> {
    await this.output.fill(async () => {
      await produce();
      if (this.flags.summary) for (const runs of this.byPolicy.values()) this.add(await this.fold(runs));
    });
    if (!this.output.isTable || this.output.rows.length <= this.byPolicy.size) return;
    console.log("\nMeans over all runs, and the ratio of those means:");
    await printTable(
      await Promise.all([...this.byPolicy.values()].map((runs) => this.fold(runs))),
      COLUMNS.slice(2),
    );
  }

  private add(row: Row): void {
    this.output.add({ ...row, note: noteOn(row) });
  }

  private async fold(runs: readonly RunRecord[]): Promise<Row> {
    const { confidence, ...summary } = (await import("../simulator/summary.js")).summarize(runs);
    const sources = new Set(runs.map(({ source }) => source)).size;
    // Different files are no sample of anything, so their mean has no confidence interval.
    if (sources > 1) return { ...summary, source: `${sources} instances` };
    return summary.randomized || summary.randomInput ? { ...summary, confidence } : summary;
  }
}
