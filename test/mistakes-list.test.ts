import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MISTAKES } from "../bench/mistakes/list.js";
import { ROOT } from "./helpers.js";

test("each mistake that npm run mistakes plants still finds its place in the source", () => {
  const stale = MISTAKES.filter(
    ({ file, right }) => !readFileSync(join(ROOT, "src", file), "utf8").includes(right),
  );
  expect(stale).toEqual([]);
});
