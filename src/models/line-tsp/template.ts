import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // Consulted at arrivals and when the route ends. A step is a position, or { until: time }.
    return ({ extremes }) => {
      const ends = extremes();
      const visits = ends ? [ends.left.position, ends.right.position] : [];
      return { route: setup.closed ? [...visits, 0] : visits };
    };`,
  python: `
    # Consulted at arrivals and when the route ends. A step is a position, or {"until": time}.
    def decide(view):
        ends = view.extremes()
        visits = [ends.left.position, ends.right.position] if ends else []
        return {"route": visits + [0] if setup.closed else visits}`,
  setup: "{ closed: true }",
  adversary: `
    yield { release: 0, position: 1 };
    for (let round = 1; round < params.n; round++) {
      // Wait until all is served, then call the server to the other side.
      const { time, position } = yield { until: "done" };
      yield { release: time, position: setup.closed ? (-1) ** round : -position };
    }`,
  workload: "random",
  sizes: [5, 10, 20],
};
