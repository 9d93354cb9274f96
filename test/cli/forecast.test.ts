import { expect, test } from "vitest";
import { Forecast } from "../../src/cli/terminal/forecast.js";

/** The warnings in the first minute of a run that takes so many seconds, where time is a power of the requests. */
function warningsOf(total, power) {
  const forecast = new Forecast(1e6);
  const times = Array.from({ length: 300 }, (_, tick) => (tick + 1) / 5);
  return times.flatMap(
    (time) => forecast.note(time, Math.min(1e6, Math.round(1e6 * (time / total) ** (1 / power)))) ?? [],
  );
}

test("a run of minutes gets one early warning, with its length", () => {
  expect(warningsOf(600, 1)).toEqual([
    expect.stringMatching(/^has taken 3 s for 5000 of 1000000 requests, so .* 10 minutes/),
  ]);
  expect(warningsOf(36_000, 2)).toEqual([expect.stringMatching(/slowing down, so .* 10 hours/)]);
});

test("a shorter run gets none", () => {
  expect([warningsOf(100, 1), warningsOf(100, 2), warningsOf(2, 3)]).toEqual([[], [], []]);
});
