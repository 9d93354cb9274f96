import { join } from "node:path";
import { expect, test } from "vitest";
import { DATA, folderWith, hasData, hindsight } from "../test/helpers.js";

/** Published values, which the claims' own bounds must not drift away from. */
const AT_LEAST = {
  "bin-packing yao": 1.5,
  "bin-packing van-vliet": 1.5401,
  "bin-packing balogh-bekesi-galambos": 1.54037,
  "bin-packing best-known-lower-bound": 1.54278,
  "packets hajek": 1.617,
  "packets lookahead-1": 1.28,
  "packets lookahead-2": 1.18,
  "packets greedy-tight": 1.9999,
  "packets edf-alpha-exceeds-phi": 1.76,
  "line-tsp closed-bound": 1.6403,
  "line-tsp open-bound": 2,
  "line-tsp open-tight-lower-bound": 2.03459,
  "dial-a-ride non-preemptive-closed-bound": 1.74999,
  "dial-a-ride non-preemptive-open-bound": 2.05846,
  "packets chin-fung-5": 1.22727,
  "testing two-jobs": 1.7103,
  "testing many-jobs": 1.85,
  "line-matching binary-tree-64": 5.09,
  "make-to-order srpt-d-tight": 1.9999,
  "machine-minimization three-for-two": 1.5,
  "stochastic-scheduling nested": 2.77,
  "unknown-machines six-jobs": 1.3333,
};

const AT_MOST = {
  "packets toggle-h": 1.61804,
  "packets compare-with-bias": 1.3028,
  "line-tsp safe-tour": 1.6404,
  "testing rte": 1.7453,
  "max-flow-time double-fit": 13.5,
  "unknown-machines sand": 1.2072,
};

/** The statements that are not the cited authors', apart from the online chromatic numbers. */
const OWN = [
  ...[
    "painter-cube",
    "first-come",
    "oncoming",
    "two-customers",
    "on-arrival",
    "prices",
    "edf-linear",
    "move-to-front",
  ],
  ...[
    "rr-srpt-bounded",
    "rr-srpt-small-alpha",
    "binary-tree-64",
    "spt-reject-growth",
    "scaling-durations",
    "laminar-machines",
  ],
  ...["rr-srpt-grows", "binary-tree-harmonic", "hidden-order", "batched-known", "batched-unknown"],
];

test("every claim holds, at the published values", () => {
  const { status, stderr, rows } = hindsight("reproduce --json");
  expect([status, stderr]).toEqual([0, ""]);
  const measured = Object.fromEntries(rows.map((row) => [`${row.problem} ${row.claim}`, row.measured]));
  for (const [claim, bound] of Object.entries(AT_LEAST))
    expect(measured[claim], claim).toBeGreaterThanOrEqual(bound);
  for (const [claim, bound] of Object.entries(AT_MOST))
    expect(measured[claim], claim).toBeLessThanOrEqual(bound);
  for (const { claim, kind, foil } of rows)
    expect(foil?.caught, claim).toBe(kind === "upper-bound" ? true : undefined);
  const own = rows.filter(({ origin }) => origin === "hindsight").map(({ claim }) => claim);
  expect(own.filter((claim) => !claim.startsWith("colours-")).sort()).toEqual(OWN.sort());
  expect(own).toHaveLength(OWN.length + 22);
  for (const row of rows) expect(row.measured === null, row.claim).toBe(row.verdict === "quoted");
  const quoted = rows.filter(({ verdict }) => verdict === "quoted");
  expect(quoted.length).toBeLessThanOrEqual(14);
  for (const { claim, cause, reason } of quoted) expect(Boolean(cause && reason), claim).toBe(true);
  for (const { claim, kind, against, statement } of rows) {
    expect(against !== undefined, claim).toBe(kind === "lower-bound" || kind === "growth");
    if (
      against &&
      /^(Theorem \d: )?(no|every) (deterministic |randomized |online )?(algorithm|packing)/i.test(statement)
    )
      expect(against, claim).not.toBe("listed");
  }
});

test.skipIf(!hasData)("Son of Harmonic runs on the authors' table, and refuses their other one", () => {
  const command = (path) =>
    hindsight([
      "reproduce",
      "bin-packing",
      "--claim",
      "son-of-harmonic",
      "--quick",
      "--json",
      "--input",
      path,
    ]);
  const folder = join(DATA, "extreme-harmonic");
  expect(command(folder).rows).toMatchObject([
    { verdict: "consistent", bound: 1.5813, foil: { caught: true } },
  ]);
  expect(command(join(folder, "1.583.vp"))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("1.5813.vp"),
  });
});

test("a false bound of 1.55 on First Fit fails in a model that is tested alone", () => {
  const folder = folderWith({
    "model.ts": `import { defineModel } from "hindsight-sim";
      import { binPacking, firstFit } from "hindsight-sim/bin-packing";
      const claim = { id: "false", statement: "", kind: "upper-bound", policy: firstFit, bound: 1.55, additive: () => 2 };
      export default defineModel({ problem: binPacking, claims: [claim] });`,
  });
  expect(hindsight("reproduce model.ts --json", folder)).toMatchObject({
    status: 1,
    rows: [{ verdict: "failed" }],
  });
});
