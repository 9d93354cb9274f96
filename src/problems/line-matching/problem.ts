import * as z from "zod";
import { sumOf } from "../../base/numbers/rounding.js";
import { defineProblem } from "../../modelling/define-problem.js";
import { coordinate } from "../../modelling/fields.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { InstanceError } from "../../simulator/errors.js";
import { MAX_REQUESTS } from "../../simulator/limits.js";
import { anyPolicy } from "./any-policy.js";
import { checkMatching } from "./check.js";
import type { LineMatching } from "./model.js";
import { cheapestMatching } from "./optimum.js";
import { drawMatching } from "./picture.js";
import { matchingReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

export const lineMatching = defineProblem<LineMatching>({
  id: "line-matching",
  summary: "Match requests to servers on the line at the least total distance",
  objective: "min",
  setup: z.strictObject({ servers: z.array(coordinate).max(MAX_REQUESTS) }),
  request: z.strictObject({ position: coordinate }),
  referee: matchingReferee,
  check: checkMatching,
  optimum: cheapestMatching,
  input: {
    prepare(setup, requests) {
      const { length } = setup.servers;
      if (requests.length > length)
        throw new InstanceError(
          ["requests", length],
          `there may be no more requests than the ${length} servers`,
        );
      return { setup, requests };
    },
    isOrderFree: true,
    mutations: mutationsOf<LineMatching>({
      evaluations: 500_000,
      // Unless the user has placed them, each restart has six servers, evenly spaced or with gaps that double.
      setup: ({ servers }, random) => ({
        servers:
          servers ??
          random.pick([
            [1, 2, 3, 4, 5, 6],
            [-1, 1, 3, 7, 15, 31],
          ]),
      }),
      size: ({ servers }) => Math.min(servers.length, 32),
      fields: ({ servers }) => ({
        position: {
          min: servers.reduce((a, b) => Math.min(a, b), 0) - 1,
          max: servers.reduce((a, b) => Math.max(a, b), 0) + 1,
        },
      }),
      repair: (requests, { servers }) => requests.slice(0, servers.length),
    }),
  },
  time: {
    origin: {
      reading: ({ position }) => position,
      readingsIn: ({ servers }) => servers,
      setup: (setup, shift) => ({ ...setup, servers: Object.freeze(setup.servers.map(shift)) as number[] }),
      request: (request, shift) => ({ ...request, position: shift(request.position) }),
    },
  },
  values: {
    // The solver adds the distances up one by one.
    rounding({ setup: { servers }, requests }) {
      const line = sumOf(servers, (server) => Math.abs(server - servers[0]));
      return (
        requests.length *
        Number.EPSILON *
        sumOf(requests, ({ position }) => Math.abs(position - servers[0]) + line / servers.length)
      );
    },
  },
  games: { anyPolicy },
  presentation: { description, knownAs, words, picture: drawMatching },
});
