import { noteOn, RUN_COLUMNS, type RunRow } from "../report/result-columns.js";
import type { Policy } from "../simulator/policy.js";
import type { RunRecord } from "../simulator/result.js";
import type { OutputFlags } from "./terminal/options.js";
import { Output, printTable } from "./terminal/output.js";

type NotedRow = RunRow & { readonly note?: string };

/** The lines of `run`: one for each instance and policy, or with --summary one for each policy. */
export class RunOutput {
  private readonly output: Output<NotedRow>;
  private readonly byPolicy = new Map<Policy, RunRecord[]>();

  constructor(private readonly flags: OutputFlags & { readonly summary?: boolean }) {
    this.output = new Output(flags, RUN_COLUMNS);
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
      RUN_COLUMNS.slice(2),
    );
  }

  private add(row: NotedRow): void {
    this.output.add({ ...row, note: noteOn(row) });
  }

  private async fold(runs: readonly RunRecord[]): Promise<NotedRow> {
    const { confidence, ...summary } = (await import("../simulator/summary.js")).summarize(runs);
    const sources = new Set(runs.map(({ source }) => source)).size;
    if (runs.every((run) => "exact" in run)) Object.assign(summary, { exact: true });
    // Different files are no sample of anything, so their mean has no confidence interval.
    if (sources > 1) return { ...summary, source: `${sources} instances` };
    return (summary.randomized && !("exact" in summary)) || summary.randomInput
      ? { ...summary, confidence }
      : summary;
  }
}
