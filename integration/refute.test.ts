import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, hindsight, ROOT } from "../test/helpers.js";
import { filesIn, pages } from "../test/pages.js";
import { command, until } from "./processes.js";

const broken = readFileSync(join(ROOT, "test/fixtures/broken.ts"), "utf8");

test.each([
  ["line-tsp", "alwaysRight", "2"],
  ["line-tsp", "noStrays", "1.64"],
  ["intervals", "neverFails", "3"],
  ["skyline", "sendsAll", "4"],
])("%s: %s does not force %s, and run replays the escape", (problem, name, bound) => {
  const folder = folderWith({ "broken.ts": broken });
  const against = `${problem} --adversary broken.ts#${name} --json`;
  const found = hindsight(
    `refute ${against} --bound ${bound} --evaluations 30000 --save a.json --report a.html`,
    folder,
  );
  expect([found.status, found.stderr]).toEqual([1, expect.stringContaining(`does not force ${bound}`)]);
  expect(hindsight(`run ${against} --policy a.json`, folder).rows[0].ratio).toEqual(found.rows[0].ratio);
  expect(readFileSync(join(folder, "a.html"), "utf8")).toMatch(/The best response[\s\S]*<svg/);
});

test("every response to yao with twelve items a batch gets 3/2", () => {
  const { status, rows } = hindsight("refute bin-packing --adversary yao:n=12 --bound 3/2 --json");
  expect([status, rows]).toMatchObject([0, [{ exhaustive: true, ratio: { lower: 1.5, upper: 1.5 } }]]);
});

test.each([
  "line-tsp --adversary open-tight:chase=1 --evaluations 40000",
  "testing --adversary many-jobs:n=5",
  "itinerant-list --adversary hidden-order --set items=8 --evaluations 30000",
])("%s gives the same on one thread and on three", (words) => {
  const [one, three] = [1, 3].map((jobs) => hindsight(`refute ${words} --json --jobs ${jobs}`));
  expect([one.status, three.stdout]).toEqual([0, one.stdout]);
});

test("the manual's first try has the hole that the manual says, and the second has none", () => {
  const { text } = pages.find(({ page }) => page.endsWith("writing-an-adversary.md"));
  const folder = folderWith(filesIn(text));
  const on = (words) => hindsight(words.replace(" ", " bin-packing --adversary "), folder);
  expect(
    Math.min(...on("run first-try.ts --json").rows.map(({ ratio }) => ratio.lower)),
  ).toBeGreaterThanOrEqual(1.5);

  expect(on("refute four-thirds.ts --json").rows).toMatchObject([
    { exhaustive: true, ratio: { lower: 4 / 3 } },
  ]);
});

const HANGS = `
import { writeFileSync } from "node:fs";
import { defineAdversary, z } from "hindsight-sim";
import { lineTsp } from "hindsight-sim/line-tsp";
export default defineAdversary(lineTsp, {
  name: "<b>hangs</b>",
  adaptive: true,
  params: { beyond: z.number().default(2) },
  setup: () => ({ closed: false }),
  *play({ params }) {
    const { position } = yield { until: 1 };
    if (position < 0) writeFileSync("under-way", "");
    while (position > params.beyond);
    yield { release: 1, position: position > 0 ? -1 : 1 };
  },
});`;

test("a response on which the adversary hangs is found on a thread, and shown", () => {
  const folder = folderWith({ "a.ts": HANGS });
  const { status, stdout } = hindsight(
    "refute line-tsp --adversary a.ts:beyond=0.9 --run-limit 1 --jobs 2 --report a.html",
    folder,
  );
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/response +goes to[\s\S]*step 2: the run took more than 1 s/),
  ]);
  expect(readFileSync(join(folder, "a.html"), "utf8")).not.toContain("<b>hangs");
});

test.each([1, 2])("Ctrl-C keeps the best response so far, with %i jobs", async (jobs) => {
  const folder = folderWith({ "a.ts": HANGS });
  const words = `refute line-tsp --adversary a.ts --evaluations 1000000000 --jobs ${jobs} --save a.json --json`;
  const { child, ended } = command(folder, ...words.split(" "));
  await until(() => existsSync(join(folder, "under-way")));
  child.kill("SIGINT");
  const { status, output } = await ended;
  expect([status, JSON.parse(output)]).toMatchObject([
    0,
    { interrupted: true, exhaustive: false, ratio: { lower: 2 } },
  ]);
  expect(existsSync(join(folder, "a.json"))).toBe(true);
});

test.each([
  ["refute packets", /needs --adversary/],
  ["refute packets --adversary hajek --bound 3/", /must be a ratio/],
  ["refute packets --adversary hajek --save reply.ts", /end the name in \.json/],
  ["refute packets --adversary hajek --save reply", /end the name in \.json/],
  ["refute line-tsp --adversary closed-bound --set closed=false", /needs closed=true/],
])("%s is bad usage", (words, message) => {
  expect(hindsight(words, folderWith())).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
