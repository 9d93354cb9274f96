import { expect, test } from "vitest";
import { drawingOf } from "../../src/drawing/drawing.js";
import { run } from "../../src/index.js";
import { delayedClairvoyance as problem, roundRobin } from "../../src/models/delayed-clairvoyance.js";
import { drawPanel } from "../../src/report/panel.js";

test("the ticks of a run in epoch time count from a round number", async () => {
  const drawing = drawingOf(
    problem,
    await run({ problem, policy: roundRobin, adversary: [{ release: 1.7e12 + 10, size: 30 }] }),
  );
  const [pair] = drawing.pairs;
  expect(drawPanel("run", drawing, pair, pair.online)).toMatch(
    />20<[\s\S]*>30<[\s\S]*time, from 1700000000000/,
  );
});
