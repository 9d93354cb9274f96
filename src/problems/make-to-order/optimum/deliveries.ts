import { sumOf, Total } from "../../../base/numbers/rounding.js";
import type { Instance } from "../../../simulator/problem.js";
import type { Delivery, MakeToOrder } from "../model.js";

/**
 * The best deliveries for ascending completion times, and their cost: the fees, and the sum of the jobs' delivery times.
 * With f(k) the cost of the first k jobs, f(i) is the least f(k) + fee + (i − k)·Cᵢ. Each k is a line in Cᵢ, and the
 * lower envelope of the lines gives the best k in constant time.
 */
export function cheapestDeliveries(ends: readonly number[], fee: number): { cost: number; times: number[] } {
  const [costs, previous, envelope] = [[0], [0], [0]];
  const takesOver = (a: number, b: number): number => (costs[b] - costs[a]) / (b - a);
  let front = 0;
  for (let count = 1; count <= ends.length; count++) {
    const time = ends[count - 1] - ends[0];
    while (front + 1 < envelope.length && takesOver(envelope[front], envelope[front + 1]) < time) front++;
    const from = envelope[front];
    previous.push(from);
    costs.push(costs[from] + fee + (count - from) * time);
    for (
      let last = envelope.length - 1;
      last > front && takesOver(envelope[last - 1], envelope[last]) >= takesOver(envelope[last], count);
      last--
    )
      envelope.pop();
    envelope.push(count);
  }
  const [times, cost] = [[] as number[], new Total()];
  for (let count = ends.length; count > 0; count = previous[count]) {
    times.push(ends[count - 1]);
    cost.add(fee + (count - previous[count]) * ends[count - 1]);
  }
  return { cost: cost.value, times: times.reverse() };
}

/** The least total cost of jobs that are completed at these times, and its deliveries. */
export function deliverAll(
  { setup, requests }: Instance<MakeToOrder>,
  byCustomer: readonly (readonly number[])[],
  ends: ArrayLike<number>,
): { cost: number; deliveries: Delivery[] } {
  const deliveries: Delivery[] = [];
  const cost = sumOf(byCustomer, (jobs) => {
    const { customer } = requests[jobs[0]];
    const best = cheapestDeliveries(
      jobs.map((job) => ends[job]).sort((a, b) => a - b),
      setup.deliveryCosts[customer],
    );
    for (const time of best.times) deliveries.push({ customer, time });
    return best.cost - sumOf(jobs, (job) => requests[job].release);
  });
  return { cost, deliveries };
}
