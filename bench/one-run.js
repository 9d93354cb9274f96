// `hindsight run` in a process of its own, so that the peak memory is its own. Its last line has the seconds and megabytes.
import { loadModel } from "hindsight-sim";
import { main } from "../dist/cli/main.js";

const { id, policy, n } = JSON.parse(process.argv[2]);
const { workload } = await (await loadModel(id)).template();
const start = performance.now();
process.exitCode = await main([
  "run",
  id,
  "--policy",
  policy,
  "--adversary",
  `${workload}:n=${n}`,
  "--time-limit",
  "0",
  "--json",
]);
console.log(JSON.stringify([(performance.now() - start) / 1000, process.resourceUsage().maxRSS / 1024]));
