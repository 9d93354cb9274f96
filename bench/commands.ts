import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { findOptimum, loadModel } from "hindsight-sim";
import { hindsight, ROOT, ratioFigure, round, type Section, secondsOf, sideBySide } from "./measure.js";
import { workloadOf } from "./workload.js";

export const commands: Section = async function* () {
  const folder = mkdtempSync(join(tmpdir(), "hindsight-bench-"));
  try {
    const file = join(folder, "packets.json");
    const requests = Array.from({ length: 10 }, (_, packet) => ({
      release: packet >> 1,
      deadline: (packet >> 1) + (packet % 3),
      weight: packet + 1,
    }));
    writeFileSync(file, JSON.stringify({ problem: "packets", setup: {}, requests }));
    const [start] = await sideBySide(31, () => hindsight("run", "packets", "--input", file));
    yield { figure: "`hindsight run` on ten packets", measured: `${round(start)} s` };

    let sweeps = 0;
    const sweep = (jobs: string, ...flags: string[]): Promise<unknown> =>
      promisify(execFile)(
        process.execPath,
        [
          "bin/hindsight.js",
          "sweep",
          "bench/busy.ts",
          "--jobs",
          jobs,
          "--no-report",
          ...flags,
          "--out",
          join(folder, String(sweeps++)),
        ],
        { cwd: ROOT },
      );
    const [one, two, both, fixed] = await sideBySide(
      5,
      () => sweep("1"),
      () => sweep("2"),
      () => Promise.all([sweep("1"), sweep("1")]),
      () => sweep("1", "--shard", "1/500"),
    );
    yield ratioFigure("A sweep on one worker, against two", [one, two], { atLeast: 1.7 });
    const gain = (2 * one) / both;
    yield {
      figure: "What this machine gains by running two such sweeps side by side",
      measured: `${round(gain)}× (${round(both)} s)`,
    };
    yield {
      figure: "Its ceiling: that gain on all but the start, which is the time of a sweep of one cell",
      measured: `${round(one / (fixed + (one - fixed) / gain))}× (${round(fixed)} s to start)`,
    };

    const seconds = await secondsOf(() => hindsight("reproduce", "--report", join(folder, "report.html")));
    yield {
      figure: "`npm start`, once built",
      measured: `${round(seconds)} s`,
      target: "about 60 s",
      isMet: seconds <= 75,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
};

/** Parameters of each model's random workload, and a setup, that keep its solver busy. */
const HARD: Record<string, [params: object, setup?: object]> = {
  "bin-packing": [{ n: 3000 }],
  "dial-a-ride": [{ n: 16 }],
  jamming: [{ n: 20_000, sizes: [1.1, Math.PI, Math.SQRT2] }],
  "flow-rejection": [{ n: 25, load: 3 }],
  skyline: [{ n: 24, depth: 8 }],
  "graph-coloring": [{ n: 300, degree: 100 }],
  "temp-secretary": [{ n: 100_000 }, { capacity: 500 }],
  "itinerant-list": [{ n: 10_000 }, { items: 7 }],
  "max-flow-time": [{ n: 200, load: 1.5 }],
  "make-to-order": [{ n: 16, load: 2 }, { deliveryCosts: [5, 20, 80] }],
  "machine-minimization": [{ n: 5000, load: 500 }],
  "stochastic-scheduling": [{ n: 14 }, { machines: 20, releases: true }],
  bidirectional: [{ n: 50, rate: 3 }],
};

const LIMIT = 2;

export const limits: Section = async function* () {
  const times: { id: string; seconds: number }[] = [];
  for (const [id, [params, setup]] of Object.entries(HARD)) {
    const [{ problem }, instance] = [await loadModel(id), await workloadOf(id, params, setup)];
    times.push({ id, seconds: await secondsOf(() => findOptimum(problem, instance, { timeLimit: LIMIT })) });
  }
  const { id, seconds } = times.reduce((a, b) => (b.seconds > a.seconds ? b : a));
  const allowed = 1.2 * LIMIT + 1;
  yield {
    figure: `The longest optimum under a time limit of ${LIMIT} s, on hard inputs of ${times.length} models`,
    measured: `${round(seconds)} s, for \`${id}\``,
    target: `≤ ${allowed} s`,
    isMet: seconds <= allowed,
  };
};
