import { join } from "node:path";
import { expect, test } from "vitest";
import { DATA, hasData, ROOT, tool } from "../test/helpers.js";
import { commandsIn, pages, runCommands } from "../test/pages.js";

test.each(pages.filter(({ text }) => commandsIn(text).length > 0))("the commands in $page work", runCommands);

test.skipIf(!hasData)("the FunSearch experiment gives the published excess of First Fit and Best Fit", () => {
  const { stdout } = tool("tsx/dist/cli.mjs", [join(ROOT, "experiments/funsearch-table.ts"), DATA], ROOT);
  expect(stdout.match(/\d\.\d\d%/g).join(" ")).toBe(
    "6.42% 5.81% 6.45% 6.06% 5.74% 5.37% 5.23% 4.94% 4.23% 3.98%",
  );
});
