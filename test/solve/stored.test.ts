// Files as a release wrote them. The game has two items of 49 or 51 in bins of 100, and then two more: a policy that parts the first two
// pays 2 against 1 at once, and one that joins them pays 3 against 2 later. To part them a third of the time makes both 4/3.
import { join } from "node:path";
import { expect, test } from "vitest";
import { hindsight, ROOT } from "../helpers.js";

const folder = join(ROOT, "test/fixtures/saved-format-1");

test.each([
  ["policy.json", 3 / 2],
  ["coins.json", 4 / 3],
  ["distribution.json", 4 / 3],
])("%s of format 1 verifies", (file, value) => {
  expect(hindsight(`verify ${file} --json`, folder)).toMatchObject({
    status: 0,
    rows: [{ valid: true, value: expect.closeTo(value, 12) }],
  });
});

test.each([
  ["policy.json", [49, 49, 51, 51], 3],
  ["named-reply.json", [49, 49, 51, 51], 3],
  ["scripted-reply.json", [10, 10, 10, 90, 90, 90], 3],
])("%s of format 1 packs %j into %d bins", (file, sizes, bins) => {
  const input = JSON.stringify({ setup: { capacity: 100 }, requests: sizes.map((size) => ({ size })) });
  const { rows } = hindsight(`run bin-packing --policy ${file} --input - --json`, folder, input);
  expect(rows).toMatchObject([{ value: bins }]);
});
