import { withHome } from "../io/homes.js";
import type { Entry } from "../modelling/model.js";

const catalog = new Map<string, () => Promise<{ default: Entry }>>([
  ["bin-packing", () => import("./bin-packing/index.js")],
  ["packets", () => import("./packets/index.js")],
  ["line-tsp", () => import("./line-tsp/index.js")],
  ["dial-a-ride", () => import("./dial-a-ride/index.js")],
  ["intervals", () => import("./intervals/index.js")],
  ["flow-rejection", () => import("./flow-rejection/index.js")],
  ["jamming", () => import("./jamming/index.js")],
  ["testing", () => import("./testing/index.js")],
  ["line-matching", () => import("./line-matching/index.js")],
  ["skyline", () => import("./skyline/index.js")],
  ["graph-coloring", () => import("./graph-coloring/index.js")],
  ["temp-secretary", () => import("./temp-secretary/index.js")],
  ["itinerant-list", () => import("./itinerant-list/index.js")],
  ["posted-prices", () => import("./posted-prices/index.js")],
  ["max-flow-time", () => import("./max-flow-time/index.js")],
  ["delayed-clairvoyance", () => import("./delayed-clairvoyance/index.js")],
  ["make-to-order", () => import("./make-to-order/index.js")],
  ["machine-minimization", () => import("./machine-minimization/index.js")],
  ["stochastic-scheduling", () => import("./stochastic-scheduling/index.js")],
  ["unknown-machines", () => import("./unknown-machines/index.js")],
  ["bidirectional", () => import("./bidirectional/index.js")],
]);

/** The names of the built-in models. */
export const problemIds: readonly string[] = [...catalog.keys()];

/** A built-in model by its id, which is loaded on first use. Undefined for any other id. */
export async function loadBuiltIn(id: string): Promise<Entry | undefined> {
  const load = catalog.get(id);
  return load && withHome((await load()).default, { module: `hindsight-sim/${id}` });
}
