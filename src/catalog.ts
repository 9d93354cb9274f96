import { withHome } from "./io/homes.js";
import type { Entry } from "./modelling/model.js";

const catalog = new Map<string, () => Promise<{ default: Entry }>>([
  ["bin-packing", () => import("./models/bin-packing.js")],
  ["packets", () => import("./models/packets.js")],
  ["line-tsp", () => import("./models/line-tsp.js")],
  ["dial-a-ride", () => import("./models/dial-a-ride.js")],
  ["intervals", () => import("./models/intervals.js")],
  ["flow-rejection", () => import("./models/flow-rejection.js")],
  ["jamming", () => import("./models/jamming.js")],
  ["testing", () => import("./models/testing.js")],
  ["line-matching", () => import("./models/line-matching.js")],
  ["skyline", () => import("./models/skyline.js")],
  ["graph-coloring", () => import("./models/graph-coloring.js")],
  ["temp-secretary", () => import("./models/temp-secretary.js")],
  ["itinerant-list", () => import("./models/itinerant-list.js")],
  ["posted-prices", () => import("./models/posted-prices.js")],
  ["max-flow-time", () => import("./models/max-flow-time.js")],
  ["delayed-clairvoyance", () => import("./models/delayed-clairvoyance.js")],
  ["make-to-order", () => import("./models/make-to-order.js")],
  ["machine-minimization", () => import("./models/machine-minimization.js")],
  ["stochastic-scheduling", () => import("./models/stochastic-scheduling.js")],
  ["unknown-machines", () => import("./models/unknown-machines.js")],
  ["bidirectional", () => import("./models/bidirectional.js")],
]);

/** The names of the built-in models. */
export const problemIds: readonly string[] = [...catalog.keys()];

/** A built-in model by its id, which is loaded on first use. Undefined for any other id. */
export async function loadBuiltIn(id: string): Promise<Entry | undefined> {
  const load = catalog.get(id);
  return load && withHome((await load()).default, { module: `hindsight-sim/${id}` });
}
