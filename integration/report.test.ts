import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { folderWith, hindsight, ROOT } from "../test/helpers.js";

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

test("the report of all claims opens cleanly", async () => {
  const folder = folderWith();
  expect(hindsight("reproduce --report a.html", folder).status).toBe(0);
  const { page, trouble } = await open(join(folder, "a.html"), { viewport: { width: 360, height: 700 } });
  expect(await page.locator(".run").count()).toBe(await page.locator("h2").count());
  expect([await overflows(page), trouble]).toEqual([false, []]);
});

test("markup in a name is shown, not run", async () => {
  const name = "<img src=x onerror=console.log(1)></script>";
  const folder = folderWith({ "a.json": { name, requests: [{ size: 1 }] } });
  hindsight("run bin-packing --input a.json --policy first-fit --report a.html", folder);
  const { page, trouble } = await open(join(folder, "a.html"));
  expect(await page.locator("summary").textContent()).toContain(name);
  expect(trouble).toEqual([]);
});
