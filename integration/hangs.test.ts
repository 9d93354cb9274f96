import { expect, test } from "vitest";
import { folderWith, hindsight } from "../test/helpers.js";
import { command, until } from "./processes.js";

const HEAD =
  'import { writeSync } from "node:fs"; import { defineAdversary, definePolicy } from "hindsight-sim"; import { packets } from "hindsight-sim/packets";';
const HANG = '{ writeSync(2, "inside\\n"); for (;;); }';
const files = () =>
  folderWith({
    "loop.ts": `${HEAD} export default definePolicy(packets, { name: "loop", create: () => () => ${HANG} });`,
    "late.ts": `${HEAD} let runs = 0; export default definePolicy(packets, { name: "late", create() { if (++runs > 600) ${HANG} return (buffer) => buffer.heaviest; } });`,
    "stuck.ts": `${HEAD} export default defineAdversary(packets, { name: "stuck", *play() { yield { release: 0, deadline: 0, weight: 1 }; ${HANG} } });`,
    "top.ts": `${HEAD} ${HANG}`,
  });

test.each([
  ["run packets --adversary hajek --policy loop.ts", /policy "loop" has been silent for 5 s in step 1/],
  ["run packets --adversary stuck.ts", /adversary "stuck" has been silent for 5 s in step 2/],
  ["run packets --adversary top.ts", /the file "top.ts" has been loading for 5 s/],
  ["search packets --policy loop.ts --jobs 1", /policy "loop" has been silent/],
])("%s names who hangs, and ends on Ctrl-C", async (words, message) => {
  const { child, output, ended } = command(files(), ...words.split(" "));
  await until(() => message.test(output()));
  child.kill("SIGINT");
  const { status, signal } = await ended;
  expect(signal ?? status).toBe(words.startsWith("search") ? 130 : "SIGINT");
});

test("a search that is interrupted while its policy hangs still gives what it had found", async () => {
  const { child, output, ended } = command(
    files(),
    ..."search packets --policy late.ts --from-scratch --jobs 1 --evaluations 5000 --json".split(" "),
  );
  await until(() => output().includes("inside"));
  child.kill("SIGINT");
  expect(await ended).toMatchObject({
    status: 0,
    output: expect.stringMatching(/was not answering[\s\S]*"evaluations":500,"interrupted":true/),
  });
});

test.each([
  ["run packets --adversary hajek --policy loop.ts", /policy "loop", step 1: the run took more than 0.3 s/],
  ["run packets --adversary stuck.ts", /adversary "stuck", step 2: the run took more than 0.3 s/],
  ["search packets --policy loop.ts --jobs 2", /policy "loop", .*more than 0.3 s.*the input was/],
  ["search packets --policy late.ts --jobs 1", /policy "late", .*more than 0.3 s.*the input was/],
])("%s ends at --run-limit", (words, message) => {
  expect(hindsight(`${words} --run-limit 0.3`, files())).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test("a run limit that is not reached changes no result", () => {
  for (const words of [
    // The work on an adversary's input has a time limit of its own, which a busy machine can reach.
    "search packets --policy greedy --evaluations 3000 --from-scratch --json",
    "reproduce skyline --quick --json",
  ]) {
    const [plain, limited] = [words, `${words} --run-limit 30`].map((each) => hindsight(each));
    expect([limited.status, limited.rows]).toEqual([0, plain.rows]);
  }
});

test("Math.random is noticed in a file's first lines and under another name, but not in the libraries that it loads", () => {
  const policy = (prelude, weight) =>
    `${HEAD} import "rxjs"; ${prelude}; export default definePolicy(packets, { name: "mine", create: () => (buffer) => buffer.earliest(${weight}) });`;
  const folder = folderWith({
    "a.ts": policy("const cut = Math.random()", "cut"),
    "b.ts": policy("const { random } = Math", "random()"),
    "c.ts": policy("", "1"),
  });
  expect(
    ["a.ts", "b.ts", "c.ts"].map(
      (file) => hindsight(`run packets --adversary hajek --policy ${file}`, folder).stderr,
    ),
  ).toEqual([
    expect.stringMatching(/^warning: a.ts, as it is loaded, calls Math.random/),
    expect.stringMatching(/^warning: policy "mine" calls Math.random/),
    "",
  ]);
});
