import { expect, test } from "vitest";
import { Machines } from "../../src/problems/shared/scheduling/machines.js";

test("a job's piece is found while it runs", () => {
  const machines = new Machines();
  machines.start(3, 7, 0, 2);
  machines.start(0, 8, 0, 5);
  expect(machines.of(7)).toEqual({ job: 7, machine: 3, start: 0, end: 2 });
  machines.complete(2);
  machines.stop(0, 2);
  machines.start(1, 9, 2, 1);
  expect([7, 8, 9].map((job) => machines.of(job)?.machine)).toEqual([undefined, undefined, 1]);
});
