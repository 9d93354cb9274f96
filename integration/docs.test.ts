// The manual's examples are run as a user would: saved under the name in their first line, in a folder of their own.
import { cpSync, existsSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";
import { loadModel, problemIds } from "../src/index.js";
import { planOf } from "../src/tools/sweep/plan.js";
import { RoundPlayer } from "../src/tools/sweep/round.js";
import { folderWith, hindsight, projectWith, ROOT, tool } from "../test/helpers.js";
import { filesIn, missingLine, pages } from "../test/pages.js";

test("the examples and the experiments type-check under strict, and the scripts among them run", () => {
  const files = Object.assign({}, ...pages.map(({ text }) => filesIn(text)));
  const folder = projectWith(files);
  cpSync(join(ROOT, "examples"), folder, { recursive: true });
  for (const name of ["examples", "experiments"])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  cpSync(join(ROOT, "test/fixtures/two-players.ts"), join(folder, "two-players.ts"));
  expect(tool("typescript/bin/tsc", [], folder)).toMatchObject({ stdout: "", status: 0 });
  expect(tool("tsx/dist/cli.mjs", ["script.ts"], folder).stdout.trim().split("\n")).toHaveLength(6);
  expect(tool("tsx/dist/cli.mjs", ["ski-script.ts"], folder).stdout).toMatch(/1\.9/);
});

test("the scripts on streams print what the comment at their end says", () => {
  const scripts = Object.entries(Object.assign({}, ...pages.map(({ text }) => filesIn(text)))).filter(
    ([name]) => name.startsWith("stream"),
  );
  const folder = projectWith(Object.fromEntries(scripts));
  expect(scripts.length).toBeGreaterThan(3);
  for (const [name, code] of scripts) {
    const shown = /(?:\n\/\/ .*)+\n$/.exec(code)[0].replaceAll("// ", "");
    const { stdout, status } = tool("tsx/dist/cli.mjs", [name], folder);
    expect([status, missingLine(shown, stdout)], `${name} prints\n${stdout}`).toEqual([0, undefined]);
  }
});

test("the experiments that are written as streams run", () => {
  const output = (name, ...args) =>
    tool("tsx/dist/cli.mjs", [join(ROOT, "experiments", name), ...args], ROOT).stdout;
  expect(output("bursty-traffic.ts").match(/'(steady|bursty)' .* 1(\.\d+)? /g)).toHaveLength(6);
  // By Hajek's bound, each has an input with a ratio near φ.
  expect(output("search-until.ts", "1.5", "100").match(/is above 1.5/g)).toHaveLength(3);
});

test("the experiment that proves ratios gives those of Greedy and of the best policy", () => {
  const { stdout } = tool("tsx/dist/cli.mjs", [join(ROOT, "experiments/prove-alpha.ts")], ROOT);
  expect(stdout).toMatch(/^edf-alpha:alpha=1: 5\/3\n.*the best policy: 7\/5\n$/s);
});

test("every model has an experiment, and each of those plans its cells and plays its first round", async () => {
  for (const id of problemIds) {
    const { default: experiment } = await import(`../experiments/${id}.ts`);
    const plan = await planOf(experiment, join(ROOT, "experiments", `${id}.ts`), () => {});
    const played = await new RoundPlayer(plan).play({ cells: [...plan.variants.keys()], worst: [] });
    expect(
      played.map(({ cell }) => cell.status),
      id,
    ).toContain("ok");
    expect(played.filter(({ cell }) => cell.status === "failed")).toEqual([]);
  }
});

test("one file can hold both a policy and an adversary", async () => {
  const folder = folderWith({ "both.ts": readFileSync(join(ROOT, "test/fixtures/two-players.ts"), "utf8") });
  const { rows } = await hindsight("run bin-packing --policy both.ts --adversary both.ts --json", folder);
  expect(rows).toMatchObject([
    { policy: "last-bin", source: "halves", value: 150, optimum: { lower: 100, upper: 100 } },
  ]);
});

test.each(problemIds)("the page on %s lists every policy and adversary with its basis", async (id) => {
  const { policies, adversaries } = await loadModel(id);
  const rows = pages
    .find(({ page }) => page.endsWith(`${id}.md`))
    .text.split("\n")
    .map((line) => line.split("|"));
  for (const { name, basis } of [...policies, ...adversaries]) {
    expect(
      rows.some((cells) => cells[1]?.includes(`\`${name}\``) && cells.at(-2).trim() === basis),
      name,
    ).toBe(true);
  }
});

/** The anchors of a page's headings, as GitHub makes them, and those that it sets itself. */
function anchorsOf(text) {
  const anchors = new Set([...text.matchAll(/<a id="(.*?)">/g)].map(([, id]) => id));
  const seen = new Map();
  for (const [, heading] of text.replace(/^```[\s\S]*?^```/gm, "").matchAll(/^#+ (.*)/gm)) {
    const slug = heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-");
    anchors.add(seen.has(slug) ? `${slug}-${seen.get(slug)}` : slug);
    seen.set(slug, (seen.get(slug) ?? 0) + 1);
  }
  return anchors;
}

test("every link leads to a file that the package ships, and to a heading that it has", () => {
  const { files } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const shipped = [...files, "README.md", "LICENSE"];
  const anchors = new Map(pages.map(({ page, text }) => [page, anchorsOf(text)]));
  const links = pages.flatMap(({ page, text }) =>
    [...text.matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
      page,
      target: path ? join(dirname(page), path) : page,
      anchor,
    })),
  );
  expect(links.length).toBeGreaterThan(200);
  const leadsSomewhere = ({ target, anchor }) =>
    existsSync(join(ROOT, target)) &&
    shipped.includes(target.split(sep)[0]) &&
    (anchor === undefined || anchors.get(target)?.has(anchor));
  expect(links.filter((link) => !leadsSomewhere(link))).toEqual([]);
});

test("a line of output that a page shows is missed if its figure is wrong, or if it is out of order", () => {
  const output = "policy    ratio\nnext-fit   1.75\nharmonic    1.5\n";
  expect(missingLine("policy ratio\n…\nharmonic 1.5\n", output)).toBeUndefined();
  expect(missingLine("next-fit 1.7…\n", output)).toBeUndefined();
  expect(missingLine("next-fit 1.7\n", output)).toBe("next-fit 1.7");
  expect(missingLine("harmonic 1.5\nnext-fit 1.75\n", output)).toBe("next-fit 1.75");
});
