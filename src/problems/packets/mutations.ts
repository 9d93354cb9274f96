import { mutationsOf } from "../../modelling/mutate.js";
import type { Packets } from "./model.js";

export const mutations = mutationsOf<Packets>({
  evaluations: 3_000_000,
  size: () => 14,
  fields: ({ lookahead, span = 8 }) => {
    const last = Math.min(6 + 2 * lookahead, 30);
    return {
      release: { min: 0, max: last, whole: true, unit: "slot", shifts: true },
      deadline: { min: 0, max: last + Math.min(span, 12) - 1, whole: true, unit: "slot", shifts: true },
      weight: { min: 1e-6, max: 1000, unit: "weight" },
    };
  },
  repair: (requests, { span = Infinity }) =>
    requests.map((request) => {
      const { release, weight } = request;
      const deadline = Math.min(Math.max(request.deadline, release), release + span - 1);
      return deadline === request.deadline ? request : { release, deadline, weight };
    }),
});
