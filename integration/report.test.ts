import { execSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "csv-parse/sync";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { loadModel, problemIds } from "../src/index.js";
import { BIN, folderWith, hindsight, ROOT } from "../test/helpers.js";

const executablePath =
  process.env.CHROMIUM ??
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

let browser: Awaited<ReturnType<typeof chromium.launch>>;

beforeAll(async () => {
  if (!executablePath)
    throw new Error("these tests need Chromium: put it on the PATH, or name it in CHROMIUM");
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
  ];
  browser = await chromium.launch({ executablePath, args });
});

afterAll(() => browser?.close());

/** Opens a report, and collects whatever it logs, throws or asks the network for. */
async function open(path, options = {}) {
  const page = await browser.newPage(options);
  const url = pathToFileURL(path).href;
  const trouble = [];
  page.on("console", (message) => trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on(
    "request",
    (request) => request.url() === url || /^(data|blob):/.test(request.url()) || trouble.push(request.url()),
  );
  await page.goto(url);
  return { page, trouble };
}

/** Takes the first or the last decision each time, up to a leaf. */
async function playOut(tree, which) {
  const choices = tree.locator(".choices button");
  await choices.first().waitFor();
  while ((await choices.count()) > 0) await choices[which]().click();
  const figures = await tree.locator(".stage figure:visible").all();
  return {
    status: await tree.getByRole("status").textContent(),
    captions: await Promise.all(figures.map((figure) => figure.locator("figcaption span").textContent())),
    items: await Promise.all(figures.map((figure) => figure.locator("rect title").count())),
    pictures: await Promise.all(figures.map((figure) => figure.locator("svg").innerHTML())),
  };
}

const overflows = (page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

test.each([
  ["stacks", "bin-packing --adversary first-fit-tight --policy first-fit"],
  ["lanes", "flow-rejection --adversary random:n=8 --policy spt-reject"],
  ["paths", "line-tsp --adversary random:n=8 --policy replan"],
  ["a long run", "packets --adversary random:n=100000 --policy greedy"],
])("the slider changes the picture of %s", async (_, command) => {
  const folder = folderWith();
  expect(hindsight(`run ${command} --report a.html`, folder).status).toBe(0);
  const { page, trouble } = await open(join(folder, "a.html"));
  const [slider, picture] = [page.getByRole("slider"), page.locator("svg").first()];
  const max = Number(await slider.getAttribute("max"));
  const shots = [];
  for (const shown of [0, Math.floor(max / 2), max]) {
    await slider.fill(String(shown));
    shots.push((await picture.screenshot()).toString("base64"));
  }
  expect(new Set(shots).size).toBe(3);
  expect(await page.locator("output").textContent()).toMatch(`${max} of ${max}`);
  expect(trouble).toEqual([]);
});

test("a sweep's report fits a phone, follows the theme, and exports a figure that is valid SVG", async () => {
  const folder = folderWith();
  hindsight(["sweep", join(ROOT, "experiments/jamming.ts"), "--out", "out", "--no-report"], folder);
  expect(hindsight("report out", folder).status).toBe(0);
  const backgrounds = [];
  for (const colorScheme of ["light", "dark"]) {
    const { page, trouble } = await open(join(folder, "out", "report.html"), {
      colorScheme,
      viewport: { width: 360, height: 700 },
    });
    backgrounds.push(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
    expect(await overflows(page)).toBe(false);
    expect(await page.locator("figure").first().textContent()).toMatch(
      /Worst ratio against speed.*Theorem 1/s,
    );
    expect(await page.getByRole("cell", { name: "main-tight", exact: true }).count()).toBe(1);

    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: "SVG" }).first().click(),
    ]);
    const svg = readFileSync(await download.path(), "utf8");
    expect(
      await page.evaluate(
        (text) => new DOMParser().parseFromString(text, "image/svg+xml").querySelector("parsererror"),
        svg,
      ),
    ).toBeNull();
    expect(trouble).toEqual([]);
  }
  expect(backgrounds[0]).not.toBe(backgrounds[1]);
});

test("the slider shows a prefix's own value and optimum", async () => {
  const folder = folderWith();
  hindsight("run bin-packing --adversary first-fit-tight --policy first-fit --report a.html", folder);
  const { page } = await open(join(folder, "a.html"));
  await page.getByRole("slider").fill("17");
  expect(await page.locator("figcaption span").allTextContents()).toEqual([
    "first-fit: 2",
    "Optimum: 2",
    "The ratio if the input ended there",
  ]);
  expect(await page.locator("output").textContent()).toMatch(
    "17 of 37 requests: value 2, optimum 2, ratio 1.",
  );
  expect(await page.locator("figure").nth(1).locator("rect title").count()).toBe(17);
});

test("a sweep stores its worst runs' prefixes, for any later report", async () => {
  const folder = folderWith({
    "fits.ts": `import { defineExperiment } from "hindsight-sim";
      import { binPacking, firstFit, firstFitTight } from "hindsight-sim/bin-packing";
      export default defineExperiment({ name: "fits", problem: binPacking, policies: [firstFit], adversaries: [firstFitTight] });`,
  });
  hindsight("sweep fits.ts --out out", folder);
  expect(hindsight("report out --no-claims --out a.html", folder).status).toBe(0);
  const { page } = await open(join(folder, "a.html"));
  await page.getByRole("slider").fill("17");
  expect(await page.locator("output").textContent()).toMatch("17 of 37 requests: value 2, optimum 2");
});

test("a folder without stored prefixes gives the slider no figures", async () => {
  const folder = folderWith();
  const stored = join(ROOT, "test/fixtures/results-format-1");
  expect(hindsight(["report", stored, "--no-claims", "--out", "a.html"], folder).status).toBe(0);
  const { page, trouble } = await open(join(folder, "a.html"));
  const run = page.locator(".run").first();
  await run.getByRole("slider").fill("1");
  expect(await run.locator("output").textContent()).toMatch("has no figures");
  expect(await run.locator("figcaption span").first().textContent()).not.toMatch(/: \d/);
  expect(trouble).toEqual([]);
});

test.each([
  "refute bin-packing --adversary yao:n=6",
  "solve bin-packing --input game.json",
  "refute line-tsp --adversary closed-bound --evaluations 2000",
  `refute ${join(ROOT, "examples/ski-rental.ts")} --adversary thaw --set price=3`,
])("the tree of %s can be played to two leaves", async (command) => {
  const folder = folderWith({
    "game.json": { setup: { capacity: 100 }, moves: [{ size: 49 }, { size: 51 }], depth: 4 },
  });
  expect(hindsight(`${command} --report a.html`, folder)).toMatchObject({ status: 0 });
  const { page, trouble } = await open(join(folder, "a.html"), { viewport: { width: 390, height: 800 } });
  const tree = page.locator(".tree");
  const first = await playOut(tree, "first");
  await tree.getByRole("button", { name: "Start again" }).click();
  expect((await playOut(tree, "last")).pictures).not.toEqual(first.pictures);
  expect([await overflows(page), trouble]).toEqual([false, []]);
});

describe("the report of all claims", () => {
  const folder = mkdtempSync(join(tmpdir(), "hindsight-"));
  const path = join(folder, "a.html");
  let [claims, printed] = [[], ""];

  beforeAll(() => {
    printed = hindsight("reproduce --report a.html", folder).stdout;
    // The tables that the page offers have all fields.
    const tables = readFileSync(path, "utf8").matchAll(/download="claims-[^"]*\.csv" href="[^,]*,([^"]*)"/g);
    claims = [...tables].flatMap(([, data]) => parse(Buffer.from(data, "base64"), { columns: true }));
  }, 600_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  const idOf = ({ problem, claim }) => `${problem}-${claim}`.toLowerCase().replace(/[^a-z0-9]+/g, "-");
  const looks = [1280, 390].flatMap((width) =>
    ["light", "dark"].map((colorScheme) => ({ width, colorScheme })),
  );

  test("comes with a line for each model", async () => {
    const models = await Promise.all(problemIds.map(loadModel));
    expect(claims).toHaveLength((await Promise.all(models.map((model) => model.claims()))).flat().length);
    expect(
      printed
        .split("\n")
        .slice(1, 1 + problemIds.length)
        .map((line) => line.split(" ")[0]),
    ).toEqual(problemIds);
    expect(printed.split("\n").length).toBeLessThan(35);
  });

  test.each(looks)(
    "at $width pixels, $colorScheme: Yao's tree is played to two leaves",
    async ({ width, colorScheme }) => {
      const { page, trouble } = await open(path, { colorScheme, viewport: { width, height: 800 } });
      await page.getByRole("searchbox").fill("yao 1980");
      expect(await page.locator(".claims tr:visible").count()).toBe(1);
      await page.getByRole("link", { name: "yao", exact: true }).click();
      const tree = page.locator(".page:target .tree");
      // To pack tightly leads through all three batches. Six bins for the first batch end it there.
      expect(await playOut(tree, "first")).toMatchObject({
        status: "The input ends. Value 10, optimum 6, ratio 1.666667.",
        captions: ["The policy: 10", "Optimum: 6"],
        items: [18, 18],
      });
      await tree.getByRole("button", { name: "Start again" }).click();
      expect(await playOut(tree, "last")).toMatchObject({
        status: "The input ends. Value 6, optimum 1, ratio 6.",
        captions: ["The policy: 6", "Optimum: 1"],
        items: [6, 6],
      });
      await tree.getByRole("button", { name: "Take back" }).click();
      expect(await tree.locator(".stage figure:visible rect title").count()).toBe(5);
      expect([await overflows(page), trouble]).toEqual([false, []]);
      await page.close();
    },
  );

  test.each(looks)(
    "at $width pixels, $colorScheme: every verdict is found without sideways scrolling",
    async ({ width, colorScheme }) => {
      const { page, trouble } = await open(path, { colorScheme, viewport: { width, height: 800 } });
      expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(2000);
      await page.getByRole("button", { name: "Open or close all" }).click();
      const found = await page.evaluate(async (ids) => {
        /** Its text, if it lies within the window's width, and in no box that scrolls. */
        const read = (element) => {
          const { left, right, height } = element.getBoundingClientRect();
          for (let box = element.parentElement; box !== document.documentElement; box = box.parentElement)
            if (getComputedStyle(box).overflow !== "visible") return "in a box that scrolls";
          return left >= 0 &&
            right <= innerWidth &&
            height > 0 &&
            document.documentElement.scrollWidth <= innerWidth
            ? element.textContent
            : "out of sight";
        };
        const verdicts = ids.map((id) => [
          read(document.querySelector(`.claims tr:has(a[href="#${id}"]) span`)),
        ]);
        for (const [at, id] of ids.entries()) {
          await new Promise((resolve) => {
            addEventListener("hashchange", resolve, { once: true });
            location.hash = id;
          });
          verdicts[at].push(read(document.querySelector(".page:target .verdict span")));
        }
        return verdicts;
      }, claims.map(idOf));
      expect(found).toEqual(claims.map(({ verdict }) => [verdict, verdict]));
      expect(trouble).toEqual([]);
      await page.close();
    },
  );

  test("every run that is shown has requests and a ratio near its claim's, and its command gives it again", async () => {
    const { page } = await open(path);
    const pages = await page.evaluate(
      (ids) =>
        ids.map((id) => {
          const page = document.getElementById(id);
          const run = page.querySelector(".run");
          return {
            heads: [...page.querySelectorAll("h2")].map(({ textContent }) => textContent),
            hasTree: page.querySelector(".tree") !== null,
            commands: [...page.querySelectorAll("pre")].map(({ textContent }) => textContent),
            run: run && {
              requests: Number(run.querySelector("input").max),
              ratio: Number(run.dataset.ratio),
              value: Number(run.querySelector("figcaption span").textContent.split(": ").at(-1)),
            },
          };
        }),
      claims.map(idOf),
    );
    const replayed = new Set();
    for (const [at, { problem, claim, kind, bound, measured, against, figure: other }] of claims.entries()) {
      const { heads, hasTree, commands, run } = pages[at];
      const name = `${problem} ${claim}`;
      expect(commands[0], name).toBe(`hindsight reproduce ${problem} --claim ${claim}`);
      expect.soft(hasTree, name).toBe(against === "all" || against === "search");
      if (kind === "lower-bound" || kind === "growth")
        expect.soft([heads[0], Boolean(run) || hasTree], name).toEqual(["The idea", true]);
      if (!run) continue;
      expect(run.requests, name).toBeGreaterThan(0);
      // The online chromatic number is a cost. A growth has no single ratio.
      const figure = claim.startsWith("colours-") ? run.value : run.ratio;
      const targets = kind === "lower-bound" ? [bound, measured] : [bound];
      if (kind === "growth") expect.soft(figure, name).toBeGreaterThan(1);
      // A claim about another figure than the ratio shows a run in which that figure is near its bound.
      else if (!other)
        expect
          .soft(Math.min(...targets.map((target) => Math.abs(figure / target - 1))), name)
          .toBeLessThanOrEqual(0.05);
      const command = commands.find((each) => each.startsWith("hindsight run"));
      if (!command || replayed.has(problem)) continue;
      replayed.add(problem);
      const line = command
        .replace("hindsight", `"${process.execPath}" "${BIN}"`)
        .replace("--trace", "--time-limit 0 --json");
      expect(JSON.parse(execSync(line, { encoding: "utf8" })).value / run.value, command).toBeCloseTo(1, 5);
    }
    expect([...replayed]).toEqual(problemIds);
  });
});

test("markup in a name is shown, not run", async () => {
  const name = "<img src=x onerror=console.log(1)></script>";
  const folder = folderWith({ "a.json": { name, requests: [{ size: 1 }] } });
  hindsight("run bin-packing --input a.json --policy first-fit --report a.html", folder);
  const { page, trouble } = await open(join(folder, "a.html"));
  expect(await page.locator("summary").textContent()).toContain(name);
  expect(trouble).toEqual([]);
});

test("markup in a model's words and labels is shown, not run, in a tree and under the slider", async () => {
  const name = "<img src=x onerror=console.log(1)></script><!--'\"";
  const folder = folderWith({
    "model.ts": `import { defineAdversary, defineModel, defineStepProblem } from "hindsight-sim";
      const name = ${JSON.stringify(name)};
      const problem = defineStepProblem({
        id: name, description: name, objective: "min", request: {}, start: () => ({ paid: 0 }), decisions: () => [1, 2],
        step: ({ paid }, price) => ({ paid: paid + price }), value: ({ paid }) => paid,
        words: () => ({ request: () => name, decision: (price) => name + price }),
        picture: (steps) => ({ kind: "stacks", axes: [name, name], legend: name,
          blocks: steps.map(({ decision }, request) => ({ request, stack: 0, size: decision, label: name, group: name })) }),
      });
      const adversary = defineAdversary(problem, { name, idea: name, adaptive: true, *play() { yield {}; yield {}; } });
      export default defineModel({ problem, claims: [{ id: name, statement: name, kind: "lower-bound", bound: 1, adversary }] });`,
  });
  expect(hindsight("reproduce model.ts --report a.html", folder)).toMatchObject({ status: 0 });
  const { page, trouble } = await open(join(folder, "a.html"));
  await page.locator(".claims a").click();
  await page.locator(".choices button").first().waitFor();
  expect(await page.locator(".choices button").allTextContents()).toEqual([`${name}1`, `${name}2`]);
  await playOut(page.locator(".tree"), "last");
  await page.getByRole("slider").fill("1");
  expect(await page.locator("output").textContent()).toContain(name);
  expect([await page.locator("img").count(), trouble]).toEqual([0, []]);
});
