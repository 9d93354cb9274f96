// Plays one policy on one load, at a size and at ten times that. It prints a line for each: requests, processor seconds and peak megabytes.
import { defineAdversary, loadModel, run } from "hindsight-sim";
import { LOADS, SETUPS } from "./loads.js";

const [id, label, load, given] = process.argv.slice(2);
const { problem, policies, adversaries, template } = await loadModel(id);
const [name] = (await template()).workload.split(":");
const policy = policies.find((each) => each.label === label);

/** The smaller size is the usual one, unless a run on few requests already takes so many seconds. */
const [USUAL, FEW, SLOW] = [10_000, 1000, 0.2];

/** The smaller size is played again and again for so many seconds: once to have the code compiled, and once to time it. */
const SPELL = 0.3;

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
  await run({
    problem,
    policy,
    adversary,
    setup: { ...setup, ...SETUPS[label] },
    timeLimit: 0,
    warn: () => {},
  });
  const { user, system } = process.cpuUsage(start);
  return { n, seconds: (user + system) / 1e6, megabytes: process.resourceUsage().maxRSS / 1024 };
}

async function meanAt(n) {
  let [runs, seconds, last] = [0, 0, undefined];
  for (; seconds < SPELL; runs++) {
    last = await measure(n);
    seconds += last.seconds;
  }
  return { ...last, seconds: seconds / runs };
}

try {
  const first = given ? Number(given) : FEW;
  await meanAt(first);
  const n = given || (await measure(first)).seconds > SLOW ? first : USUAL;
  if (n !== first) await meanAt(n);
  const small = await meanAt(n);
  const large = await measure(10 * small.n);
  console.log(`${JSON.stringify(small)}\n${JSON.stringify(large)}`);
} catch (error) {
  if (!/ needs /.test(error.message)) throw error;
}
