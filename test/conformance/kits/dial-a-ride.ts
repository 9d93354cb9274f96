import fc from "fast-check";

const place = fc.integer({ min: -3, max: 3 });

export const instances = fc
  .tuple(
    fc.boolean(),
    fc.integer({ min: 1, max: 3 }),
    fc.boolean(),
    fc.array(fc.tuple(fc.nat(10), place, place), { maxLength: 4, size: "max" }),
  )
  .map(([closed, capacity, preemptive, rides]) => ({
    setup: { closed, capacity, preemptive },
    requests: rides.map(([release, from, to]) => ({ release, from, to })),
  }));

/** With preemption, releases and too few seats, the optimum may be an interval even on small inputs. */
export const isExact = ({ setup, requests }) =>
  !setup.preemptive || setup.capacity >= requests.length || requests.every(({ release }) => release === 0);

/** Every order of pick-ups and deliveries. */
function direct({ setup, requests }) {
  const best = (time, here, states) => {
    if (states.every((state) => state === 2)) return time + (setup.closed ? Math.abs(here) : 0);
    const hasRoom = states.filter((state) => state === 1).length < setup.capacity;
    const options = requests.map(({ release, from, to }, ride) => {
      if (states[ride] === 1) return best(time + Math.abs(to - here), to, states.with(ride, 2));
      return states[ride] === 0 && hasRoom
        ? best(Math.max(release, time + Math.abs(from - here)), from, states.with(ride, 1))
        : Infinity;
    });
    return Math.min(...options);
  };
  return best(
    0,
    0,
    requests.map(() => 0),
  );
}

/** Unit steps, each with any set of loads. This is the optimum among schedules that turn at whole positions. */
function stepwise({ setup, requests }) {
  let states = [[0, requests.map(({ from }) => from)]];
  for (let time = 0; ; time++) {
    const next = new Map();
    for (const [here, before] of states) {
      const isHere = (place, ride) => place === here && requests[ride].release <= time;
      const places = before.map((place, ride) =>
        isHere(place, ride) && place === requests[ride].to ? null : place,
      );
      if (places.every((place) => place === null) && (!setup.closed || here === 0)) return time;
      for (const way of [-1, 0, 1].filter((each) => Math.abs(here + each) <= 3)) {
        let sets = [[]];
        for (const [ride, place] of places.entries()) {
          if (isHere(place, ride) && way * (requests[ride].to - here) > 0)
            sets = sets.flatMap((set) => [set, [...set, ride]]);
        }
        for (const set of sets.filter(({ length }) => length <= setup.capacity)) {
          const state = [here + way, places.map((place, ride) => (set.includes(ride) ? place + way : place))];
          next.set(String(state), state);
        }
      }
    }
    states = [...next.values()];
  }
}

export const bruteForce = (instance) => (instance.setup.preemptive ? stepwise(instance) : direct(instance));

export const sample = {
  setup: { closed: false },
  requests: [1, 2].map((to) => ({ release: 0, from: 0, to })),
};

const following =
  (...route) =>
  () =>
  () => ({ route });

export const cheatingPolicies = [
  [/capacity is 1/, following({ pickUp: 0 }, { pickUp: 1 })],
  [/no preemption/, following({ pickUp: 1 }, 1, { dropOff: 1 })],
  [/picked up where it lies/, following(1, { pickUp: 0 })],
  [/only a waiting load/, following({ pickUp: 2 })],
  [/only a carried load/, following(1, { dropOff: 0 })],
  [/no stalling.*2 of the loads/, following()],
];

export const cheatingMoves = [[/no release in the past/, [{ until: 3 }, { release: 2, from: 0, to: 1 }]]];

const stop = (time, position, handling) => ({ time, position, ...handling });

export const infeasible = [
  [/capacity is exceeded/, [stop(0, 0, { pickUp: 0 }), stop(0, 0, { pickUp: 1 })]],
  [/short of its target/, [stop(0, 0, { pickUp: 1 }), stop(1, 1, { dropOff: 1 })]],
  [/load 1 is not delivered/, [stop(0, 0, { pickUp: 0 }), stop(1, 1, { dropOff: 0 })]],
  [/is not waiting at 1/, [stop(1, 1, { pickUp: 0 })]],
];

export const units = { readings: ["release"], lengths: ["from", "to"], value: "lengths", fromZero: true };

export const recorded = { adversary: "closed-seat", policy: "replan" };
