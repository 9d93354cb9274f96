// A command in a process of its own, so that the peak memory is its own. Its last line has the megabytes.
await import("../bin/hindsight.js");
process.exitCode = 0;
console.log(process.resourceUsage().maxRSS / 1024);
