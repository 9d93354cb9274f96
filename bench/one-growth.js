// Plays one policy on one load, at a size and at ten times that. It prints a line for each: requests, processor seconds and peak megabytes.
import { defineAdversary, loadModel, run } from "hindsight-sim";
import { LOADS, SETUPS } from "./loads.js";

const [id, label, load, given] = process.argv.slice(2);
const { problem, policies, adversaries, template } = await loadModel(id);
const [name] = (await template()).workload.split(":");
const policy = policies.find((each) => each.label === label);

/** The smaller size is the usual one, unless a run on few requests already takes so many seconds. */
const [USUAL, FEW, SLOW] = [10_000, 1000, 0.2];

/** Results are kept, so that ten short runs give the garbage collector as much to do as one long run. */
const kept = [];

async function measure(n) {
  const { params, setup, request } = LOADS[id][load]?.(n) ?? {};
  const adversary = request
    ? defineAdversary(problem, {
        name: load,
        *play({ random }) {
          for (let index = 0; index < n; index++) yield request(random, index);
        },
      })
    : adversaries.find((each) => each.name === name).with({ n, ...params });
  const start = process.cpuUsage();
  const result = await run({
    problem,
    policy,
    adversary,
    setup: { ...setup, ...SETUPS[label] },
    timeLimit: 0,
    warn: () => {},
  });
  kept.push(result);
  const { user, system } = process.cpuUsage(start);
  return { n, seconds: (user + system) / 1e6, megabytes: process.resourceUsage().maxRSS / 1024 };
}

try {
  const first = given ? Number(given) : FEW;
  await measure(first);
  const n = given || (await measure(first)).seconds > SLOW ? first : USUAL;
  // This run has the code compiled, and shows the memory.
  const small = { ...(await measure(n)), seconds: 0 };
  for (let turn = 0; turn < 10; turn++) small.seconds += (await measure(n)).seconds / 10;
  kept.length = 0;
  const large = await measure(10 * small.n);
  console.log(`${JSON.stringify(small)}\n${JSON.stringify(large)}`);
} catch (error) {
  if (!/ needs /.test(error.message)) throw error;
}
