import { expect, test } from "vitest";
import { Machines } from "../../src/problems/shared/scheduling/machines.js";
import { PendingJobs } from "../../src/problems/shared/scheduling/pending-jobs.js";
import { createRandom } from "../../src/simulator/random.js";

test("pending jobs behave like a map", () => {
  const random = createRandom(1, "pending");
  const [pending, map] = [new PendingJobs(), new Map()];
  for (let id = 0; id < 300; id++) {
    pending.add();
    map.set(id, 0);
    const job = random.int(Math.max(0, id - 9), id);
    if (random.chance(0.7)) for (const each of [pending, map]) each.delete(job);
    else if (map.has(job)) for (const each of [pending, map]) each.set(job, id / 2);
    for (const asked of [job, id, id + 1, -1, 0.5, String(id), "length"])
      expect([pending.has(asked), pending.get(asked)]).toEqual([map.has(asked), map.get(asked)]);
    expect(pending.size).toBe(map.size);
    if (random.chance(0.2)) expect(pending.keys()).toEqual([...map.keys()]);
  }
});

test("a job's piece is found while it runs, however late that is first asked", () => {
  const machines = new Machines();
  machines.start(3, 7, 0, 2);
  machines.start(0, 8, 0, 5);
  expect(machines.of(7)).toEqual({ job: 7, machine: 3, start: 0, end: 2 });
  machines.complete(2);
  machines.stop(0, 2);
  machines.start(1, 9, 2, 1);
  expect([7, 8, 9].map((job) => machines.of(job)?.machine)).toEqual([undefined, undefined, 1]);
});
