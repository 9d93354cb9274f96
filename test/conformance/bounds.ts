// The bounds that solvers turn to when they have time. Small inputs are solved before that, so each is called here on its own.
import { loadHighs } from "../../src/base/numbers/highs.js";
import { Dolls } from "../../src/problems/bidirectional/optimum/dolls.js";
import { Master } from "../../src/problems/bin-packing/optimum/master.js";
import { branchOnPairs } from "../../src/problems/bin-packing/optimum/pairs.js";
import { stockOf } from "../../src/problems/bin-packing/optimum/stock.js";
import { byLastLoads } from "../../src/problems/dial-a-ride/optimum/bounds.js";
import { Narrowing } from "../../src/problems/dial-a-ride/optimum/narrowing.js";
import { nearestFirst } from "../../src/problems/dial-a-ride/optimum/nearest.js";
import { Block as FlowBlock } from "../../src/problems/flow-rejection/optimum/block.js";
import { goodPlan } from "../../src/problems/flow-rejection/optimum/heuristics.js";
import { PricedTime } from "../../src/problems/flow-rejection/optimum/priced-time.js";
import { beamSearch } from "../../src/problems/jamming/optimum/beam.js";
import { largestThatFits } from "../../src/problems/jamming/optimum/greedy.js";
import { trafficOf } from "../../src/problems/jamming/optimum/phases.js";
import { PricedPackets } from "../../src/problems/jamming/optimum/priced-packets.js";
import { Block } from "../../src/problems/max-flow-time/optimum/block.js";
import { sweep } from "../../src/problems/max-flow-time/optimum/sweep.js";
import { ascend } from "../../src/problems/shared/optimizing/ascent.js";
import { sliceOf } from "../../src/problems/shared/optimizing/rounds.js";
import { Plan } from "../../src/problems/shared/scheduling/plan.js";
import { PricedColours } from "../../src/problems/skyline/optimum/priced-colours.js";
import { SharedLengths } from "../../src/problems/skyline/optimum/shared-lengths.js";
import { cellsOf, groupsOf, unitsOf } from "../../src/problems/skyline/optimum/units.js";
import { meanOn } from "../../src/problems/stochastic-scheduling/model.js";
import { BusyTimes } from "../../src/problems/stochastic-scheduling/optimum/busy-times.js";

const ample = () => sliceOf(Infinity);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** The best bound on the way up, and at prices that are drawn at random. */
function highest(relaxation, random) {
  const reached = ascend(relaxation, sliceOf(150_000), () => false);
  const best = relaxation.prices.slice();
  const drawn = [0.2, 1, 5].map((spread) => {
    relaxation.prices.set(best.map((price) => price * random.between(0.5, 1.5) + spread * random()));
    return relaxation.evaluate(best.slice(), ample());
  });
  for (let round = 0; round < 20; round++) {
    relaxation.prices.set(best.map(() => random.int(0, 1)));
    drawn.push(relaxation.evaluate(best.slice(), ample()));
  }
  relaxation.prices.set(best);
  return Math.max(reached, ...drawn);
}

const pricedTime =
  (parts) =>
  ({ setup, requests }, random) =>
    highest(new PricedTime(goodPlan(requests, setup.preemptive), setup.preemptive, parts), random);

/** The bound as it is rounded up to the input's granule. The plan is a poor one, as a bound is never taken above its plan. */
function roundedPrices({ setup, requests }) {
  const plan = new Plan(requests);
  plan.run(setup.preemptive);
  const block = new FlowBlock(plan, setup.preemptive, 0, requests.length, 0);
  for (let round = 0; round < 2; round++) block.price(sliceOf(100_000));
  return block.bound;
}

const pricedColours =
  (colours) =>
  ({ setup: { permutation }, requests }, random) =>
    sum(
      groupsOf(requests, permutation).map((group) => {
        const cells = cellsOf(requests, unitsOf(requests, group, permutation), permutation, Infinity);
        return highest(permutation ? new SharedLengths(cells) : new PricedColours(cells, colours), random);
      }),
    );

function pricedPackets(instance, random) {
  const traffic = trafficOf(instance);
  const relaxation = new PricedPackets(traffic, largestThatFits(traffic));
  const bound = -highest(relaxation, random);
  relaxation.evaluate(relaxation.prices.slice(), ample());
  return { traffic, relaxation, bound };
}

const beam = (width) => (instance, random) => {
  const { traffic, relaxation } = pricedPackets(instance, random);
  const { best, missed } = beamSearch(traffic, relaxation, 0, width, ample());
  return Math.max(best.sent, missed);
};

const dolls =
  (work) =>
  ({ setup, requests }) => {
    const search = new Dolls(
      setup,
      requests.map(({ release, direction }) => ({ direction, from: 0, readyAt: release })),
    );
    search.extend(
      requests.map(() => 100),
      sliceOf(work),
    );
    return search.bound;
  };

const sweeps =
  (rounds) =>
  ({ setup, requests }) => {
    const proved = { bound: 0 };
    const block = new Block(
      requests,
      setup.speeds,
      requests.map(() => 0),
      proved,
    );
    for (let round = 0; round < rounds; round++) block.narrow(ample());
    return proved.bound;
  };

function narrowestSweeps({ setup, requests }) {
  const limits = Array.from({ length: 60 }, (_, step) => 0.5 * 1.08 ** step);
  return Math.max(...limits.map((limit) => sweep(requests, setup.speeds, limit, 1, ample()).bound ?? 0));
}

async function pairs({ setup, requests }) {
  const { stock } = stockOf(setup.capacity, requests);
  const best = stock.demands.flatMap((demand, type) => new Array(demand).fill([type]));
  const progress = { lower: 0, upper: best.length, best };
  const master = new Master(await loadHighs(), stock, [], { expired: () => false, secondsLeft: () => 60 });
  for (const _ of branchOnPairs(master, stock, progress));
  master.dispose();
  return progress.lower;
}

function busyTimes({ setup, requests }, random) {
  const machines = [...Array(setup.machines).keys()];
  const plan = new Plan(
    requests.map((job) => ({ ...job, sizes: machines.map((machine) => meanOn(job, machine)) })),
  );
  plan.run(false);
  return highest(new BusyTimes(requests, plan), random);
}

const loadsOf = (requests) =>
  requests.map(({ release, from, to }, id) => ({ id, release, at: from, to, aboard: false }));

/** As on a long input, but from the last load alone. */
function growingTails({ setup, requests }) {
  const situation = { time: 0, position: 0, loads: loadsOf(requests) };
  const narrowing = new Narrowing(situation, setup, nearestFirst(situation, setup).calls);
  Object.assign(narrowing, { tail: 1, bound: 0 });
  while (narrowing.tail < requests.length) narrowing.search(() => true);
  return narrowing.bound;
}

function lastLoads({ setup, requests }) {
  const loads = loadsOf(requests);
  return Math.max(...loads.map((_, earlier) => byLastLoads(loads, loads.length - earlier, setup)));
}

/** For each model: a name, the bound, and whether it must be the optimum itself. */
export const BOUNDS = {
  "flow-rejection": [
    ["prices on machine time", pricedTime(1)],
    ["the same on a finer grid", pricedTime(4)],
    ["the same rounded up", roundedPrices],
  ],
  skyline: [
    ["prices on colours", pricedColours(5)],
    ["the same with too few colours", pricedColours(1)],
  ],
  jamming: [
    ["prices on packets", (instance, random) => pricedPackets(instance, random).bound],
    ["a beam of one state", beam(1)],
    ["a beam of all states", beam(1e6), true],
  ],
  bidirectional: [
    ["runs of dolls", dolls(1500)],
    ["one run of dolls", dolls(Infinity), true],
  ],
  "max-flow-time": [
    ["sweeps of one state", narrowestSweeps],
    ["narrow sweeps", sweeps(1)],
    ["wide sweeps", sweeps(10), true],
  ],
  "bin-packing": [["branch and price", pairs, true]],
  "stochastic-scheduling": [["prices on busy times", busyTimes]],
  "dial-a-ride": [
    ["the crossings of the last loads", lastLoads],
    ["searches of ever more last loads", growingTails],
  ],
};
