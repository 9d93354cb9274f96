// One run in a process of its own, so that the peak memory is its own. It prints the seconds and the megabytes.
import { loadModel, run } from "hindsight-sim";

const { id, policy: name, params, setup } = JSON.parse(process.argv[2]);
const { problem, policies, adversaries, template } = await loadModel(id);
const [source] = (await template()).workload.split(":");
const policy = policies.find((each) => each.name === name);
const adversary = adversaries.find((each) => each.name === source).with(params);
const start = performance.now();
await run({ problem, policy, adversary, setup, timeLimit: 0 });
console.log(JSON.stringify([(performance.now() - start) / 1000, process.resourceUsage().maxRSS / 1024]));
