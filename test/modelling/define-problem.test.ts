import { expect, test } from "vitest";
import { defineProblem, findOptimum, parseInstance, z } from "../../src/index.js";
import { packets } from "../../src/models/packets/index.js";

/** Each request costs its size if it is taken, and 3 if it is not. */
const core = {
  id: "taking",
  objective: "min",
  request: z.strictObject({ at: z.number(), size: z.number() }),
  referee(table) {
    const [decide, taken] = [table.startPolicy(table.setup), []];
    const release = (request) => {
      table.admit(request);
      taken.push(decide(request));
    };
    return { release, finish: () => taken };
  },
  check: ({ requests }, taken) => requests.reduce((sum, { size }, at) => sum + (taken[at] ? size : 3), 0),
};
const decisions = () => [false, true];
const [validate, arrival, observation] = [
  ({ size }) => (size > 9 ? "too large" : undefined),
  ({ at }) => at,
  (view) => view,
];
const requests = [
  { at: 2, size: 5 },
  { at: 1, size: 1 },
];

test("five things and the decisions make a problem", async () => {
  const problem = defineProblem({ ...core, games: { decisions } });
  expect(await findOptimum(problem, { requests })).toMatchObject({ lower: 4, upper: 4 });
});

test("parts mean the same in their groups and outside them", () => {
  const grouped = defineProblem({
    ...core,
    input: { validate },
    time: { arrival },
    games: { decisions, observation },
  });
  const flat = defineProblem({ ...core, validate, time: arrival, decisions, sight: observation });
  expect({ ...grouped, setup: 0 }).toEqual({ ...flat, setup: 0 });
  expect(parseInstance(grouped, { requests }).requests).toEqual(requests.toReversed());
  expect(() => parseInstance(grouped, { requests: [{ at: 0, size: 10 }] })).toThrow("too large");
});

test("a copy replaces the parts that it names, in either spelling, and keeps the rest of their groups", () => {
  for (const change of [{ game: undefined }, { games: { game: undefined } }])
    expect(defineProblem({ ...packets, ...change })).toEqual({ ...packets, game: undefined });
});

test.each([
  [{ input: { validates: validate } }, /a problem's input "validates"; did you mean validate/],
  [{ games: { validate } }, /a problem's games "validate"/],
  [{ presentations: {} }, /did you mean presentation/],
  [{ games: decisions }, /games must be an object/],
])("a part in the wrong place is refused: %j", (change, message) => {
  expect(() => defineProblem({ ...core, decisions, ...change })).toThrow(message);
});
