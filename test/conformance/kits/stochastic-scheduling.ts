import fc from "fast-check";

const certain = fc.integer({ min: 1, max: 3 });
const random = fc.constantFrom(
  { kind: "discrete", values: [1, 4], probabilities: [0.75, 0.25] },
  { kind: "discrete", values: [1, 2], probabilities: [0.5, 0.5] },
);

export const instances = fc
  .tuple(fc.integer({ min: 1, max: 2 }), fc.constantFrom(0, 3), fc.boolean())
  .chain(([machines, latest, isCertain]) => {
    const times = fc.array(isCertain ? certain : fc.oneof(certain, random), {
      minLength: machines,
      maxLength: machines,
    });
    return fc
      .array(fc.record({ release: fc.nat(latest), weight: fc.integer({ min: 1, max: 9 }), times }), {
        maxLength: 4,
        size: "max",
      })
      .map((requests) => ({ setup: { machines }, requests }));
  });

export const isExact = ({ setup, requests }) =>
  (setup.machines === 1 && !setup.releases) || requests.every(({ times }) => times.every(Number.isInteger));

/** The chance that a job which has run so long ends in the next unit of time. */
function hazard(time, elapsed) {
  const { values, probabilities } = time.values ? time : { values: [time], probabilities: [1] };
  const mass = (test) => probabilities.reduce((sum, each, at) => sum + (test(values[at]) ? each : 0), 0);
  return mass((value) => value === elapsed + 1) / mass((value) => value > elapsed);
}

/** The best policy that acts at whole times, and sees which jobs have ended. A state lists each machine's job and its age. */
export function bruteForce({ setup, requests }) {
  const known = new Map();
  function best(time, waiting, running) {
    const key = JSON.stringify([Math.min(time, 3), waiting, running]);
    if (known.has(key)) return known.get(key);
    const starts = running.flatMap((busy, machine) =>
      busy
        ? []
        : waiting
            .filter((job) => requests[job].release <= time)
            .map((job) =>
              best(
                time,
                waiting.filter((other) => other !== job),
                running.with(machine, [job, 0]),
              ),
            ),
    );
    const unfinished = [...waiting, ...running.filter(Boolean).map(([job]) => job)];
    const tick = (machine, next) => {
      if (machine === setup.machines) return best(time + 1, waiting, next);
      if (!running[machine]) return tick(machine + 1, [...next, null]);
      const [job, age] = running[machine];
      const ends = hazard(requests[job].times[machine], age);
      return (
        (ends && ends * tick(machine + 1, [...next, null])) +
        (1 - ends && (1 - ends) * tick(machine + 1, [...next, [job, age + 1]]))
      );
    };
    const mayWait = time < 3 || running.some(Boolean);
    const cost =
      unfinished.length === 0
        ? 0
        : Math.min(
            ...starts,
            mayWait ? unfinished.reduce((sum, job) => sum + requests[job].weight, tick(0, [])) : Infinity,
          );
    known.set(key, cost);
    return cost;
  }
  return best(0, [...requests.keys()], Array(setup.machines).fill(null));
}

export const runs = 100;

export const params = { nested: { k: 3 } };

export const sample = { setup: { machines: 2 }, requests: [{ times: [1, null] }, { time: 2 }] };

export const cheatingPolicies = [
  [/cannot run on machine 1/, () => () => ({ machine: 1 })],
  [/no stalling/, () => () => ({ machine: 0 })],
  [/a pending job/, () => () => ({ machine: 0, queue: [0, 0] })],
];

export const cheatingMoves = [
  [/needs releases=true/, [{ release: 1, time: 1 }]],
  [/no machine/, [{ times: [null, null] }]],
];

const queues = (...list) => list.map(([job, machine, notBefore]) => ({ job, machine, notBefore }));

export const infeasible = [
  [/that it can run on/, queues([0, 1, 0], [1, 0, 0])],
  [/once for each/, queues([0, 0, 0], [0, 0, 0])],
  [/before its release/, queues([0, 0, -1], [1, 0, 0])],
];

export const units = {
  readings: ["release"],
  lengths: ["times", "values"],
  value: "lengths",
  fromZero: true,
};

export const recorded = { adversary: "nested:k=2", policy: "greedy" };
