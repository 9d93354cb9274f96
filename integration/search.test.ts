import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, hindsight } from "../test/helpers.js";

test("the terminal says where the input came from, and how it compares with what is known", () => {
  const { stdout } = hindsight("search packets --policy edf-alpha --set span=4 --evaluations 5000");
  expect(stdout).toMatch(/1\.763932 +4 − √5/);
  expect(stdout).toMatch(/went on from the input of edf-tight/);
  expect(stdout).toMatch(/reaches the lower bound 1.763932 \(claim edf-alpha-exceeds-phi\)/);
});

test.each([
  "search jamming --policy main --asymptotic --evaluations 20000",
  "search bin-packing --policy best-fit --shuffle --from-scratch --evaluations 20000",
  "tune packets --policy edf-alpha --set span=2 --param alpha=1:sqrt(4) --evaluations 30000",
])("%s gives one answer on any number of threads, and saves and draws it", (command) => {
  const folder = folderWith({});
  const [one, three] = [1, 3].map((jobs) =>
    hindsight(`${command} --jobs ${jobs} --json --save a.json --report a.html`, folder),
  );
  expect([one.status, three.stdout]).toEqual([0, one.stdout]);
  expect(JSON.parse(readFileSync(join(folder, "a.json"), "utf8")).requests).toEqual(
    one.rows[0].instance.requests,
  );
  expect(readFileSync(join(folder, "a.html"), "utf8")).toMatch(
    /is the slope from|The ratio is e|parameters tried/,
  );
  expect(hindsight(`${command} --csv`).stdout).toMatch(/ratio\.lower/);
});

test.each([
  ["--policy edf-alpha", /needs the range of a parameter/],
  ["--param alpha=1:2", /tune needs --policy/],
  ["--policy greedy --param alpha=1:2", /has no parameters to tune/],
  ["--policy edf-alpha --param alpha=2", /--param alpha: a range is written LOW:HIGH/],
  ["--policy edf-alpha --param alpha", /expected key=value/],
  ["--policy edf-alpha --param alpha=1:2 alpha=1:3", /given twice/],
])("tune packets %s is refused", (flags, message) => {
  expect(hindsight(`tune packets ${flags}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
