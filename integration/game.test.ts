// The reader plays the policy in a report, in two browsers.
import { execFileSync, execSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { figure } from "../src/base/text.js";
import { problemIds } from "../src/index.js";
import { createRandom } from "../src/simulator/random.js";
import { BIN, folderWith, hindsight, ROOT } from "../test/helpers.js";
import { chromiumOptions, firefoxOptions } from "./browsers.js";
import { reader } from "./game-page.js";

/** The first claim of each model is the one that is played at random. */
const CLAIMS = {
  "bin-packing": ["yao"],
  packets: ["hajek"],
  "line-tsp": ["closed-bound", "open-bound"],
  "dial-a-ride": ["non-preemptive-closed-bound"],
  intervals: ["tree"],
  "flow-rejection": ["rejection-on-arrival"],
  jamming: ["below-two"],
  testing: ["two-jobs"],
  "line-matching": ["halving"],
  skyline: ["doubling-4"],
  "graph-coloring": ["colours-gem"],
  "temp-secretary": ["one-half"],
  "itinerant-list": ["move-to-front"],
  "posted-prices": ["adaptive-tight"],
  "max-flow-time": ["greedy-linear"],
  "delayed-clairvoyance": ["non-clairvoyant"],
  "make-to-order": ["just-missed"],
  "machine-minimization": ["three-for-two"],
  "stochastic-scheduling": ["nested"],
  "unknown-machines": ["six-jobs"],
  bidirectional: ["oncoming"],
};

const home = mkdtempSync(join(tmpdir(), "hindsight-"));
const REPORT = join(home, "a.html");

beforeAll(() => {
  const script = `import { reproduce, writeReport } from "hindsight-sim";
    const shown = [];
    for (const [id, claims] of Object.entries(${JSON.stringify(CLAIMS)})) shown.push(...(await reproduce(id, { claims, quick: true, jobs: 1 })));
    await writeReport(${JSON.stringify(REPORT)}, shown);`;
  execFileSync(process.execPath, ["--input-type=module", "--eval", script], { cwd: ROOT });
});
afterAll(() => rmSync(home, { recursive: true, force: true }));

/** The page's figures are those that its command prints for the decisions that it saves. */
async function expectAsRun(game, folder = folderWith()) {
  const command = (await game.text(".again code")).replace("hindsight", `"${process.execPath}" "${BIN}"`);
  const saved = join(folderWith({ "my-play.json": await game.saved() }), "my-play.json");
  const line = `${command.replace("my-play.json", saved)} --time-limit 1 --json`;
  const { value, optimum } = JSON.parse(execSync(line, { cwd: folder, encoding: "utf8" }));
  const [, shown, lower, upper = lower] =
    /^The input ends\. Value (\S+), optimum \[?([^,]+)(?:, (\S+)\])?, ratio/.exec(await game.status());
  expect(shown).toBe(figure(value));
  expect(Number(lower)).toBeLessThanOrEqual(Number(figure(optimum.upper)));
  expect(Number(upper)).toBeGreaterThanOrEqual(Number(figure(optimum.lower)));
}

test("every model has a game", () => expect(Object.keys(CLAIMS)).toEqual(problemIds));

describe.each([
  ["Chromium", chromiumOptions],
  ["Firefox", firefoxOptions],
])("in %s", (_, optionsOf) => {
  let browser: Awaited<ReturnType<typeof puppeteer.launch>>;
  beforeAll(async () => {
    browser = await puppeteer.launch(optionsOf());
  });
  afterAll(() => browser?.close());

  const open = (id, viewport) => reader(browser, REPORT, `#${id}`, viewport);

  test.each(problemIds)(
    "an adversary of %s is played to its end, for the value that run gives",
    async (id) => {
      const game = await open(`${id}-${CLAIMS[id][0]}`);
      const random = createRandom(1, id);
      for (let move = 0; move < 8 && (await game.status()).startsWith("Your move"); move++) {
        await game.press(random.pick(await game.texts(".choices button")));
        // To stand still for ever breaks a rule, which shows only once it is played.
        if ((await game.status()).startsWith("The referee")) await game.press("Take back");
      }
      if ((await game.status()).startsWith("Your move")) await game.press("Finish by the first offers");
      await expectAsRun(game);
    },
  );

  test("three strategies meet the three cases of the closed tour's bound", async () => {
    const game = await open("line-tsp-closed-bound");
    // By mouse: out to 1, from where it is sent to −1 and home.
    for (const tick of ["1", "-1", "0"]) await game.clickLevel(tick);
    expect([await game.status(), await game.text("p.case")]).toEqual([
      "The input ends. Value 4, optimum 2, ratio 2.",
      expect.stringContaining("has strayed"),
    ]);

    // By buttons: it serves −1 at time 2, and is called back there when it passes the origin at time 3.
    for (const words of [
      "Start again",
      "stands still",
      "goes to -1",
      "goes to 1",
      "goes to 1",
      "goes to -1",
      "goes to 0",
    ])
      await game.press(words);
    expect([await game.status(), await game.text("p.case")]).toEqual([
      "The input ends. Value 7, optimum 4, ratio 1.75.",
      expect.stringContaining("near the origin"),
    ]);

    // By keyboard: it waits until 2.6, and so is home at 6.6.
    await game.press("Start again");
    await game.keys("Enter");
    await game.page.focus(".shown .game .fields select");
    await game.keys("ArrowDown", "Tab", "2.6", "Enter", "Enter", "Enter", "Enter");
    expect([await game.status(), await game.text("p.case")]).toEqual([
      "The input ends. Value 6.6, optimum 4, ratio 1.65.",
      expect.stringContaining("near the origin"),
    ]);

    await game.press("Show me the best response");
    expect(await game.status()).toMatch("ratio 1.640388");
    await expectAsRun(game);
  });

  test("three strategies against the open tour's bound", async () => {
    const game = await open("line-tsp-open-bound");
    await game.press("stands still");
    await game.keys("Enter");
    expect(await game.status()).toBe("The input ends. Value 2, optimum 1, ratio 2.");
    await game.press("Start again");
    for (const tick of ["1", "-1"]) await game.clickLevel(tick);
    expect(await game.status()).toBe("The input ends. Value 3, optimum 1, ratio 3.");
    await game.press("Start again");
    await game.page.focus(".shown .game .fields select");
    await game.keys("Tab", "-0.5", "Enter", "Enter", "Enter");
    expect(await game.status()).toBe("The input ends. Value 2.5, optimum 1, ratio 2.5.");
  });

  test("a click picks a bin, even the twin of another, or a packet", async () => {
    const game = await open("bin-packing-yao");
    for (const bin of [0, 1, 1]) await game.clickPart(`bin ${bin}`);
    expect([(await game.texts(".log li")).at(-2), await game.text(".so-far")]).toEqual([
      "The policy puts it into bin 1",
      "So far: value 2, optimum 1, ratio 2.",
    ]);
    await game.press("Start again");
    for (const bin of [0, 0, 0, 0, 0, 0, 0]) await game.clickPart(`bin ${bin}`);
    expect(await game.text(".hint")).toMatch("The referee refuses this: no bin may exceed");
    const packets = await open("packets-hajek");
    await packets.clickPart("sends #1");
    expect([await packets.text("p.case"), await packets.status()]).toEqual([
      expect.stringContaining("is lost"),
      expect.stringContaining("The input ends"),
    ]);
  });

  test("reload, Back and a copied link keep the play, the slider and the filter", async () => {
    const game = await open("");
    const { page } = game;
    const state = () =>
      page.evaluate(() => [
        document.title,
        ...[".game .log", ".run output"].map((part) => document.querySelector(`.shown ${part}`).textContent),
        document.querySelector(".shown .run input").value,
      ]);
    const goBack = async () => {
      await page.evaluate(
        () =>
          new Promise(
            (resolve) => addEventListener("hashchange", () => resolve(), { once: true }) ?? history.back(),
          ),
      );
      await game.settled();
    };
    await page.type("input[type=search]", "Traveling-salesman: OPEN");
    expect(
      await page.$$eval(".claims tr:not([hidden]) a", (links) => links.map(({ textContent }) => textContent)),
    ).toEqual(["open-bound"]);
    await page.click(".first a");
    await page.waitForSelector(".shown .game .choices button");
    for (const words of ["opens bin 0", "opens bin 1", "puts it into bin 0"]) await game.press(words);
    await page.focus(".shown .run input");
    await game.keys("Home", "ArrowRight", "ArrowRight");
    const before = await state();
    expect([before[0], before[2], before[3]]).toEqual([
      "bin-packing: yao · Hindsight",
      expect.stringMatching(/^2 of/),
      "2",
    ]);

    await page.reload();
    await game.settled();
    expect(await state()).toEqual(before);
    await game.press("Start again");
    await goBack();
    expect(await state()).toEqual(before);
    const copied = await open((await game.address()).slice(1));
    expect(await copied.text(".log")).toBe(before[1]);
    await goBack();
    expect(await page.$eval(".shown input[type=search]", ({ value }) => value)).toBe(
      "Traveling-salesman: OPEN",
    );
  });

  test("a double click is one move, and the focus is never lost or on Start again", async () => {
    const game = await open("packets-hajek");
    const focus = () =>
      game.page.evaluate(() => `${document.activeElement.tagName} ${document.activeElement.textContent}`);
    await game.press("sends #0", { count: 2 });
    expect(await game.status()).toMatch("at 1.");
    expect(await focus()).toMatch(/^BUTTON sends/);
    await game.press("Take back");
    expect(await focus()).toBe("BUTTON Take back");
    await game.press("sends #1");
    await game.keys("Enter");
    expect(await focus()).toMatch(/^P The input ends/);
  });

  test("on a phone, the picture and the result of a tap stay in view, and labels can be read", async () => {
    const game = await open("bin-packing-yao", { width: 390, height: 664 });
    for (let item = 0; item < 6; item++) {
      await game.press("opens bin");
      const inView = await game.page.evaluate(() =>
        [".ours svg", ".status"]
          .map((part) => document.querySelector(`.shown .game ${part}`).getBoundingClientRect())
          .map(({ top, bottom }) => top >= -1 && bottom <= innerHeight + 1),
      );
      expect(inView).toEqual([true, true]);
    }
    const sizes = await game.page.$$eval(".shown svg text", (labels) =>
      labels
        .filter((label) => label.checkVisibility())
        .map(
          (label) =>
            (Number.parseFloat(getComputedStyle(label).fontSize) * label.ownerSVGElement.clientWidth) /
            label.ownerSVGElement.viewBox.baseVal.width,
        ),
    );
    expect([sizes.length > 20, Math.min(...sizes) >= 9.5]).toEqual([true, true]);
    expect(await game.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
  });

  const OWN = {
    "generator.ts": `import { defineAdversary, run } from "hindsight-sim";
      import { binPacking } from "hindsight-sim/bin-packing";
      import { small } from "./sizes.js";
      export const unused = () => run;
      export default defineAdversary(binPacking, { name: "own", adaptive: true, *play({ explain }) {
        yield { size: small };
        if ((yield { size: small }).bins === 2) return explain("apart </script><!-- <script>");
        yield* [{ size: 0.51 }, { size: "2/3" }];
      } });`,
    "sizes.ts": "export const small: number = 0.49;",
    "stream.ts": `import { defineAdversary } from "hindsight-sim";
      import { binPacking } from "hindsight-sim/bin-packing";
      import { delay, of } from "rxjs";
      export const late = defineAdversary(binPacking, { name: "late", stream: () => of({ size: 0.5 }, { size: 0.5 }).pipe(delay(1)) });`,
  };

  test("a user's own adversary runs in the page, with its sizes as written, and its escape marked", async () => {
    const folder = folderWith(OWN);
    expect(
      hindsight("refute bin-packing --adversary ./generator.ts --bound 1.5 --report a.html", folder).status,
    ).toBe(1);
    expect(readFileSync(join(folder, "a.html"), "utf8")).not.toContain(folder);
    const game = await reader(browser, join(folder, "a.html"));
    for (const words of ["opens bin 0", "opens bin 1"]) await game.press(words);
    expect([await game.text("p.case"), await game.status()]).toEqual([
      "apart </script><!-- <script>",
      "The input ends. Value 2, optimum 1, ratio 2.",
    ]);
    for (const words of ["Take back", "puts it into bin 0", "Finish"]) await game.press(words);
    expect(await game.status()).toBe(
      "The input ends. Value 3, optimum 3, ratio 1. This is the escape: it is below the bound 1.5.",
    );
    expect(await game.texts(".ours svg text")).toEqual(expect.arrayContaining(["0.49", "0.51", "2/3"]));
    expect(await game.page.$eval(".outline svg", ({ textContent }) => textContent)).toContain(
      "the escape: below 1.5",
    );
    await expectAsRun(game, folder);
  });

  test("so does a stream that takes its time, and the adversary of a user's own model", async () => {
    const folder = folderWith(OWN);
    hindsight("run bin-packing --adversary ./stream.ts --policy first-fit --report a.html", folder);
    const game = await reader(browser, join(folder, "a.html"));
    for (const words of ["opens bin 0", "opens bin 1"]) await game.press(words);
    expect(await game.status()).toBe("The input ends. Value 2, optimum 1, ratio 2.");

    hindsight(
      [
        "run",
        join(ROOT, "examples/ski-rental.ts"),
        "--adversary",
        "thaw",
        "--set",
        "price=3",
        "--report",
        "b.html",
      ],
      folder,
    );
    const skier = await reader(browser, join(folder, "b.html"));
    for (const words of ["rents", "buys"]) await skier.press(words);
    expect([await skier.status(), await skier.text("p.case")]).toEqual([
      "The input ends. Value 4, optimum 2, ratio 2.",
      "The skis are bought, so the snow melts.",
    ]);
  });

  test.each([
    [
      "imports a part of Node",
      'import { EOL } from "node:os"; const size = EOL.length / 4;',
      "cannot be bundled",
    ],
    ["reads the process", "const size = process.argv.length > 0 ? 0.25 : 0.5;", "cannot be played in a page"],
  ])("for an adversary that %s, the page says so, and has the stored tree", async (_, head, reason) => {
    const folder = folderWith({
      "own.ts": `import { defineAdversary } from "hindsight-sim"; import { binPacking } from "hindsight-sim/bin-packing"; ${head}
        export default defineAdversary(binPacking, { name: "own", *play() { yield* [{ size }, { size }]; } });`,
    });
    expect(hindsight("refute bin-packing --adversary ./own.ts --report a.html", folder).status).toBe(0);
    const { page } = await reader(browser, join(folder, "a.html"));
    await page.click(".tree .choices button");
    expect(await page.$eval("main", ({ textContent }) => textContent)).toMatch(
      new RegExp(`${reason}.*The input ends`, "s"),
    );
  });

  test("where the optimum needs a solver that a page lacks, it shows the interval", async () => {
    const folder = folderWith();
    const source = "bin-packing --adversary uniform:n=90,low=0.2,high=0.5 --policy first-fit";
    const { optimum } = hindsight(`run ${source} --time-limit 0 --json --report a.html`, folder).rows[0];
    expect(optimum.lower).toBeLessThan(optimum.upper);
    const game = await reader(browser, join(folder, "a.html"));
    await game.press("Show me the play of");
    expect(await game.status()).toMatch(
      new RegExp(`optimum \\[${optimum.lower}, ${optimum.upper}\\].*only bounds`),
    );
  });
});
