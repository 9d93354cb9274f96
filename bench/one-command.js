// A command in a process of its own, so that the peak memory is its own. Its last line has the megabytes.
import { main } from "../dist/cli/main.js";

await main(process.argv.slice(2));
console.log(process.resourceUsage().maxRSS / 1024);
