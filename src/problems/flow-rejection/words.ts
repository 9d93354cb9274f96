import { figure } from "../../base/text.js";
import { listed, named, orders } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import type { FlowRejection } from "./model.js";

export const description =
  "Jobs arrive over time, and each must go at once to one of several machines, on which its sizes may differ. The cost is the total time that jobs spend in the system; the policy may reject a small share of them, and the optimum must finish all.";

export const knownAs = ["total flow time with rejection", "unrelated machines", "resource augmentation"];

export function words(): Words<FlowRejection> {
  let dispatched = 0;
  const spellDispatch = (machine: number | null): string =>
    machine === null ? `turns #${dispatched++} away` : `sends #${dispatched++} to machine ${machine}`;
  return {
    request: ({ sizes }) =>
      `job of size${sizes.length > 1 ? "s" : ""} ${listed(sizes.map((size) => figure(size)))}`,
    decision: ({ dispatch = [], reject = [], run = [], wakeAt }) =>
      orders(
        [
          listed(dispatch.map(spellDispatch)),
          reject.length > 0 && `rejects ${named(reject.map(({ id }) => id))}`,
          run.length > 0 && `runs ${named(run.map(({ id }) => id))}`,
        ],
        wakeAt,
      ),
  };
}
