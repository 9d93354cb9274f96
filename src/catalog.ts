import type { Entry } from "./modelling/model.js";
import { InputError } from "./simulator/errors.js";
import { unknownName } from "./simulator/suggest.js";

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

export const problemIds: readonly string[] = [...catalog.keys()];

/** A built-in model by its id. It is loaded on first use. */
export async function loadModel(id: string): Promise<Entry> {
  const load = catalog.get(id);
  if (!load) throw new InputError(unknownName("problem", id, problemIds));
  return (await load()).default;
}
