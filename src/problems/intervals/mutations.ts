import { mutationsOf } from "../../modelling/mutate.js";
import type { Intervals } from "./model.js";

export const mutations = mutationsOf<Intervals>({
  evaluations: 400_000,
  size: ({ machines, failures }) => Math.min(6 + 2 * failures + 2 * machines, 30),
  fields: ({ failures }) => {
    const max = Math.min(10 + 2 * failures, 40);
    return { release: { min: 0, max, whole: true, shifts: true }, length: { min: 1, max, whole: true } };
  },
  draw: (value, _, random) => ({
    release: value("release"),
    length: random.chance(0.5) ? 1 : value("length"),
    fails: random.chance(0.2),
  }),
  flip: (request) => ({ ...request, fails: !request.fails }),
  repair(requests, { failures }) {
    let failed = 0;
    return requests.map((request) =>
      request.fails && ++failed > failures ? { ...request, fails: false } : request,
    );
  },
});
