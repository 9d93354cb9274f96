import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { definePolicy, search } from "../src/index.js";
import { greedy, packets, planM, rmix } from "../src/models/packets/index.js";
import { BIN, folderWith, hindsight } from "../test/helpers.js";

const MINE = `import { writeFileSync } from "node:fs";
import { definePolicy } from "hindsight-sim";
import { packets } from "hindsight-sim/packets";
let runs = 0;
export default definePolicy(packets, { name: "mine", create() {
  if (++runs === 3000) writeFileSync("under-way", "");
  return (buffer) => buffer.heaviest;
} });`;

test("greedy's worst case comes out as two packets with short numbers", async () => {
  const { ratio, instance } = await search({
    problem: packets,
    policy: greedy,
    setup: { span: 2 },
    evaluations: 5000,
  });
  expect(ratio.lower).toBeGreaterThan(1.99);
  expect(ratio.lower).toBeLessThanOrEqual(2);
  expect(instance.requests).toHaveLength(2);
  expect(JSON.stringify(instance.requests)).not.toMatch(/\d{7}/);
});

test("a user's policy gets the same answer on one thread and on three, and its input is saved", () => {
  const folder = folderWith({ "mine.ts": MINE });
  const [one, three] = [1, 3].map((jobs) =>
    hindsight(
      `search packets --policy mine.ts --evaluations 8000 --jobs ${jobs} --save a.json --json`,
      folder,
    ),
  );
  expect(three.stdout).toBe(one.stdout);
  expect(one.rows).toMatchObject([{ policy: "mine", evaluations: 8000 }]);
  expect(hindsight("run packets --input a.json --policy greedy --json", folder).rows[0].ratio).toEqual(
    one.rows[0].ratio,
  );
});

test("Ctrl-C keeps the best so far", async () => {
  const folder = folderWith({ "mine.ts": MINE });
  const child = spawn(
    process.execPath,
    [BIN, ..."search packets --policy mine.ts --evaluations 1000000000 --save a.json --json".split(" ")],
    { cwd: folder },
  );
  const output = child.stdout.toArray();
  while (!existsSync(join(folder, "under-way"))) await setTimeout(20);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
  const { interrupted, ratio } = JSON.parse((await output).join(""));
  expect([interrupted, ratio.lower > 1.2, existsSync(join(folder, "a.json"))]).toEqual([true, true, true]);
});

test("a randomized policy's winner is measured on fresh seeds, so luck does not pass for a ratio", async () => {
  const { ratio, confidence } = await search({
    problem: packets,
    policy: rmix,
    setup: { span: 2 },
    evaluations: 5000,
  });
  expect(ratio.lower).toBeGreaterThan(1.1);
  expect(confidence.lower).toBeLessThan(Math.E / (Math.E - 1));
});

test("an infinite ratio ends the search, and a broken rule comes with its input", async () => {
  const withRule = (decide) =>
    search({
      problem: packets,
      policy: definePolicy(packets, { name: "odd", create: () => decide }),
      evaluations: 1e6,
    });
  expect(await withRule(() => null)).toMatchObject({
    ratio: { lower: Infinity },
    instance: { requests: [{}] },
    evaluations: 1,
  });
  await expect(withRule(({ secondHeaviest }) => secondHeaviest)).rejects.toThrow(
    /pending packet or null.*the input was \{"problem":"packets"/,
  );
});

test("another seed takes another way", async () => {
  const [one, other] = await Promise.all(
    [1, 2].map((seed) =>
      search({ problem: packets, policy: planM, evaluations: 300, seed, fromScratch: true }),
    ),
  );
  expect(one.instance).not.toEqual(other.instance);
});
