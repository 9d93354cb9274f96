import { expect, test } from "vitest";
import { run } from "../src/index.js";
import {
  doubleFit,
  maxFlowTime as problem,
  saturate,
  twoThreshold,
} from "../src/models/max-flow-time/index.js";

test.each([
  [{ alpha: 1, beta: 2, slow: 150, fast: 4, warmUp: 20 }, 10.5, 3353, 6],
  [{ alpha: 3, beta: 6, slow: 700, fast: 8, warmUp: 60 }, 36, 51_541, 6.5],
])(
  "on arrival, the thresholds %o fail although the guess is right",
  async (params, end, requests, batched) => {
    const options = { problem, adversary: saturate.with(params), timeLimit: 0 };
    const { alpha, beta } = params;
    const { instance, value, optimum } = await run({
      ...options,
      policy: twoThreshold.with({ alpha, beta, guess: 1 }),
    });
    expect([instance.requests.at(-1).release, instance.requests.length, optimum.upper]).toEqual([
      end,
      requests,
      1,
    ]);
    expect(value).toBeGreaterThan(beta);
    expect((await run({ ...options, policy: doubleFit.with({ guess: 1 }) })).value).toBe(batched);
  },
);
