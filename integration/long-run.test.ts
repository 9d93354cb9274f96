import { expect, test } from "vitest";
import { folderWith } from "../test/helpers.js";
import { command, until } from "./processes.js";

const DOZING = `import { definePolicy } from "hindsight-sim";
import { binPacking } from "hindsight-sim/bin-packing";

export default definePolicy(binPacking, {
  name: "dozing",
  create() {
    let bin = 0;
    return () => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
      return bin++;
    };
  },
});
`;

test("a run that is set to take long says so while its policy keeps the thread busy", async () => {
  const folder = folderWith({ "dozing.ts": DOZING });
  const { output } = command(
    folder,
    ..."run bin-packing --policy dozing.ts --adversary uniform:n=50000".split(" "),
  );
  await until(() => output().includes("\n"));
  expect(output()).toMatch(
    /^warning: policy "dozing" has taken \d+ s for \d+ of 50000 requests.* may take roughly [\d.]+ (minutes|hours|days)/,
  );
});
