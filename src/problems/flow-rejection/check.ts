import { earlier, Total } from "../../base/numbers/rounding.js";
import { isIndex } from "../../modelling/fields.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import { checkPieces } from "../shared/scheduling/schedule.js";
import { type FlowRejection, rejectionBudget } from "./model.js";

/** The total flow time of a schedule. Only the online side may reject. */
export function checkFlow(
  { setup, requests }: Instance<FlowRejection>,
  solution: FlowRejection["solution"],
  side: "online" | "offline",
): number {
  const { pieces, rejected = [] } = solution ?? {};
  const { ends, isComplete } = checkPieces(pieces, {
    jobs: requests.length,
    machines: setup.machines,
    preemptive: setup.preemptive,
    release: (job) => requests[job].release,
    duration: (job, machine) => requests[job].sizes[machine],
  });
  const budget = side === "online" ? rejectionBudget(setup, requests.length) : 0;
  if (rejected.length > budget)
    throw new Infeasible(`the ${side} side may reject ${budget} jobs, not ${rejected.length}`);
  const rejections = new Map<number, number>();
  for (const { job, time } of rejected) {
    if (
      !isIndex(job, requests.length) ||
      !Number.isFinite(time) ||
      earlier(time, ends[job] || requests[job].release) ||
      (setup.rejection === "on-arrival" && earlier(requests[job].release, time))
    ) {
      throw new Infeasible(`job ${show(job)} cannot be rejected at time ${show(time)}`);
    }
    rejections.set(job, time);
  }
  const flow = new Total();
  for (let job = 0; job < requests.length; job++) {
    if (!rejections.has(job) && !isComplete(job)) throw new Infeasible(`job ${job} is not finished`);
    flow.add((rejections.get(job) ?? ends[job]) - requests[job].release);
  }
  return flow.value;
}
