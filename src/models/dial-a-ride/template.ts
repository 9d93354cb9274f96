import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // One ride at a time, the oldest first. The policy is consulted at arrivals and when its route ends.
    return ({ route, waiting }) => {
      if (route.length > 0) return { route };
      const rides = waiting.flatMap(({ id, at, to }) => [at, { pickUp: id }, to, { dropOff: id }]);
      return { route: setup.closed ? [...rides, 0] : rides };
    };`,
  python: `
    # One ride at a time, the oldest first. The policy is consulted at arrivals and when its route ends.
    def decide(view):
        if view.route:
            return {"route": view.route}
        route = []
        for ride in view.waiting:
            route += [ride.at, {"pickUp": ride.id}, ride.to, {"dropOff": ride.id}]
        return {"route": route + [0] if setup.closed else route}`,
  setup: "{ closed: true, capacity: 1 }",
  adversary: `
    let now = 0;
    for (let round = 0; round < params.n; round++) {
      // Look where the server is, and ask for a ride from the other side.
      const { time, position } = yield { until: now + 2 * setup.capacity };
      yield { release: time, from: position > 0 ? -1 : 1, to: 0 };
      now = time;
    }`,
  workload: "random",
  sizes: [2, 4, 6],
};
