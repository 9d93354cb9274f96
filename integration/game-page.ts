// A reader of a report, who has a mouse and a keyboard. Puppeteer drives it, as Playwright cannot drive a stock Firefox.
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";

const GAME = ".shown .game";

/** Opens a report from file://. Whatever the page logs or throws fails the test. */
export async function reader(browser, path, hash = "", viewport = { width: 1200, height: 900 }) {
  const page = await browser.newPage();
  const trouble = [];
  page.on("console", (message) => trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.setViewport(viewport);
  await page.goto(pathToFileURL(path).href + hash);

  // Each step is one call without handles, which take Firefox a tenth of a second apiece.
  const settled = () =>
    page.evaluate(async (game) => {
      do await new Promise((resolve) => setTimeout(resolve, 5));
      while (document.querySelector(`${game}[aria-busy=true]`));
    }, GAME);
  const texts = (part) =>
    page.evaluate(
      (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent),
      `${GAME} ${part}`,
    );
  const text = async (part) => (await texts(part))[0];
  /** Clicks the first such part whose text fits. With `across`, it clicks level with it, so far across its picture. */
  async function click(part, { start = "", whole = undefined, across = undefined, count = 1 }) {
    const point = await page.evaluate(
      (selector, [start, whole, across]) => {
        const found = [...document.querySelectorAll(selector)].find(({ textContent }) =>
          whole ? textContent === whole : textContent.startsWith(start),
        );
        if (!found) return undefined;
        (found.ownerSVGElement ?? found).scrollIntoView({ block: "nearest" });
        const [{ top, height }, { left, width }] = [found, across ? found.ownerSVGElement : found].map(
          (each) => each.getBoundingClientRect(),
        );
        return { x: left + (across ?? 0.5) * width, y: top + height / 2 };
      },
      `${GAME} ${part}`,
      [start, whole, across],
    );
    if (!point) throw new Error(`no "${whole ?? start}" among ${await texts(part)}`);
    await page.mouse.click(point.x, point.y, { count });
    await settled();
  }
  const press = (start, options = {}) => click("button", { start, ...options });
  await settled();
  return {
    page,
    settled,
    text,
    texts,
    press,
    status: () => text(".status"),
    address: () => page.evaluate(() => location.hash),
    /** Clicks the picture level with a tick of its upright axis. */
    clickLevel: (whole) => click(".ours text[text-anchor=end]", { whole, across: 0.6 }),
    /** Clicks the part of the picture that has this tooltip. */
    clickPart: (start) => click(".target", { start }),
    async keys(...keys) {
      for (const key of keys) {
        await (/^[A-Z]/.test(key) ? page.keyboard.press(key) : page.keyboard.type(key));
        await settled();
      }
    },
    /** What "Save these decisions" would download. */
    async saved() {
      await page.evaluate(() => {
        URL.createObjectURL = (blob) => {
          globalThis.saved = blob.text();
          return "#";
        };
        HTMLAnchorElement.prototype.click = () => {};
      });
      await press("Save these decisions");
      return page.evaluate(() => globalThis.saved);
    },
  };
}
