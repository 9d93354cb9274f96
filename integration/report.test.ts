import { execSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "csv-parse/sync";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { figure } from "../src/base/text.js";
import { loadModel, problemIds } from "../src/index.js";
import { span } from "../src/report/format.js";
import { BIN, folderWith, hindsight, ROOT } from "../test/helpers.js";
import { chromiumOptions } from "./browsers.js";
import { typeset } from "./typeset.js";

let browser: Awaited<ReturnType<typeof chromium.launch>>;

beforeAll(async () => {
  browser = await chromium.launch(chromiumOptions());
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
  const requests = await slider.getAttribute("aria-valuetext");
  expect(await page.locator("output").textContent()).toMatch(`${requests} of ${requests}`);
  // Where not every prefix has a picture, a key still moves the thumb to the next that has.
  await slider.press("ArrowLeft");
  const before = await slider.getAttribute("aria-valuetext");
  expect([Number(before) < Number(requests), await slider.inputValue()]).toEqual([true, String(max - 1)]);
  expect(await page.locator("output").textContent()).toMatch(new RegExp(`^${before} of`));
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

test("a sweep's page names the best policy, the parameters of a worst run, and why a cell does not apply", async () => {
  const folder = folderWith();
  hindsight(["sweep", join(ROOT, "experiments/packets.ts"), "--out", "out", "--export", "parts"], folder);
  const { page } = await open(join(folder, "out", "report.html"));
  expect(await page.locator("main").textContent()).toMatch(
    /compare-with-bias is best in 4 of 8 settings.*Worst run of greedy, at lookahead=0.*needs lookahead=1 or more/s,
  );
  const command = await page.locator(".run pre").first().textContent();
  expect(await page.locator(".run output").first().textContent()).toContain(
    `ratio ${span(hindsight(command.replace("hindsight ", "").replace("--trace", "--json")).rows[0].ratio)}`,
  );
  const [head, first] = parse(readFileSync(join(folder, "parts", "packets-by-lookahead.csv")));
  expect([head.slice(2, 5), first.slice(2, 4)]).toEqual([
    ["policy", "lookahead=0", "lookahead=1"],
    ["greedy", "1.618"],
  ]);
});

test("the slider shows a prefix's own value and optimum", async () => {
  const folder = folderWith();
  hindsight("run bin-packing --adversary first-fit-tight --policy first-fit --report a.html", folder);
  const { page } = await open(join(folder, "a.html"));
  await page.getByRole("slider").fill("17");
  expect(await page.locator(".run figcaption span").allTextContents()).toEqual([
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
  `refute ${join(ROOT, "examples/ski-rental.ts")} --adversary thaw --set price=3`,
])("the tree of %s can be played to two leaves", async (command) => {
  const folder = folderWith({
    "game.json": { setup: { capacity: 100 }, moves: [{ size: 49 }, { size: 51 }], depth: 4 },
  });
  expect(hindsight(`${command} --report a.html`, folder)).toMatchObject({ status: 0 });
  const { page, trouble } = await open(join(folder, "a.html"), { viewport: { width: 390, height: 800 } });
  if (command.startsWith("refute")) await page.getByText("The whole tree").click();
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
    printed = hindsight("reproduce --report a.html --export parts", folder).stdout;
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
      await page.locator(".shown").getByText("The whole tree").click();
      const tree = page.locator(".shown .tree");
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
      expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(2800);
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
          verdicts[at].push(read(document.querySelector(".shown .verdict span")));
        }
        return verdicts;
      }, claims.map(idOf));
      expect(found).toEqual(claims.map(({ verdict }) => [verdict, verdict]));
      expect(trouble).toEqual([]);
      await page.close();
    },
  );

  test("has exports that all compile with no overfull box, and no SVG with a variable", () => {
    const parts = join(folder, "parts");
    const { inputs, log } = typeset(parts);
    expect([inputs.length > 3 * claims.length, log.match(/(Missing character|Overfull).*/g)]).toEqual([
      true,
      null,
    ]);
    const pictures = readdirSync(parts).filter((name) => name.endsWith(".svg"));
    expect(pictures.filter((name) => readFileSync(join(parts, name), "utf8").includes("var("))).toEqual([]);
  });

  test("is smaller than 10 MB, and its front page says what it is, and finds a problem by its usual name", async () => {
    expect(statSync(path).size).toBeLessThan(10e6);
    const { page } = await open(path);
    expect(await page.locator("main p").first().textContent()).toMatch(/^Hindsight is a simulator/);
    expect(await page.locator(".first a").count()).toBe(5);
    for (const [words, model] of [
      ["prophet inequality", "posted-prices"],
      ["list-update", "itinerant-list"],
      ["bekesi, galambos", "bin-packing"],
    ]) {
      await page.getByRole("searchbox").fill(words);
      expect(
        await page.locator(".model:visible").evaluateAll((models) => models.map(({ id }) => id)),
      ).toEqual([model]);
    }
  });

  test("every claim that runs has a picture that can be read, and a command that prints its figures", async () => {
    const { page } = await open(path);
    const pages = await page.evaluate(
      (ids) =>
        ids.map((id) => {
          const page = document.getElementById(id);
          const run = page.querySelector(".run");
          return {
            heads: [...page.querySelectorAll("h2")].map(({ textContent }) => textContent),
            hasGame: page.querySelector(".game") !== null,
            commands: [...page.querySelectorAll(":scope > pre")].map(({ textContent }) => textContent),
            relation: page.querySelector(".relation")?.textContent,
            run: run && {
              text: run.textContent,
              status: run.querySelector("output").textContent,
              command: run.querySelector("pre")?.textContent,
              ratio: Number(run.dataset.ratio),
            },
          };
        }),
      claims.map(idOf),
    );
    const replayed = new Set();
    for (const [at, { problem, claim, kind, bound, figure: other }] of claims.entries()) {
      const { heads, hasGame, commands, run, relation } = pages[at];
      const name = `${problem} ${claim}`;
      expect(commands[0], name).toBe(`hindsight reproduce ${problem} --claim ${claim} --quick`);
      expect
        .soft([hasGame, run !== null], name)
        .toEqual([kind === "lower-bound" || kind === "growth", kind !== "quoted"]);
      if (!run) continue;
      expect
        .soft([Number.parseInt(run.status, 10) <= 130, run.text.includes("Overview:")], name)
        .toEqual([true, false]);
      // The online chromatic number is a cost.
      if (heads.includes("A run near the bound") && !other && !claim.startsWith("colours-"))
        expect.soft(Math.abs(run.ratio / bound - 1), name).toBeLessThanOrEqual(0.05);
      if (heads.includes("A small run")) expect.soft(relation, name).toMatch("of the one run that is drawn");
      // One command of each model and of each form is played, and every one whose optimum is open.
      expect(run.command, name).toMatch(/hindsight run /);
      const form = `${problem} ${run.command.includes("--input -")} ${run.command.includes("response.json")} ${run.status.includes("[") && name}`;
      if (replayed.has(form)) continue;
      replayed.add(form);
      const line = `${run.command.replace("hindsight run", `"${process.execPath}" "${BIN}" run`).replace("--trace", "")} --json`;
      const { value, optimum, ratio } = JSON.parse(execSync(line, { cwd: folder, encoding: "utf8" }));
      const printed =
        ratio.lower === "Infinity"
          ? ""
          : `value ${figure(value)}, optimum ${span(optimum)}, ratio ${span(ratio)}.`;
      expect.soft(run.status, run.command).toContain(printed);
    }
    expect(replayed.size).toBeGreaterThan(problemIds.length);
    expect(pages[claims.findIndex(({ claim }) => claim === "yao")].relation).toMatch(
      /1\.5 is the claim.*what the test measured.*yao:n=6/,
    );
  });
});

test("markup in a name is shown, not run", async () => {
  const name = "<img src=x onerror=console.log(1)></script>";
  const folder = folderWith({ "a.json": { name, requests: [{ size: 1 }] } });
  hindsight("run bin-packing --input a.json --policy first-fit --report a.html", folder);
  const { page, trouble } = await open(join(folder, "a.html"));
  expect(await page.locator(".run summary").textContent()).toContain(name);
  expect(trouble).toEqual([]);
});

test("markup in a model's words and labels is shown, not run, in a game, in a tree and under the slider", async () => {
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
  await page.getByText("The whole tree").click();
  for (const view of [".game", ".tree"]) {
    await page.locator(`${view} .choices button`).first().waitFor();
    expect(await page.locator(`${view} .choices button`).allTextContents()).toEqual([`${name}1`, `${name}2`]);
  }
  await page.locator(".game .choices button").last().click();
  await page.getByRole("button", { name: "Finish by the first offers" }).click();
  await page.locator(".game").getByText("The input ends").waitFor();
  await playOut(page.locator(".tree"), "last");
  await page.getByRole("slider").fill("1");
  expect(await page.locator("output").textContent()).toContain(name);
  expect([await page.locator("img").count(), trouble]).toEqual([0, []]);
});
