#!/usr/bin/env node
import { existsSync } from "node:fs";

// Only a checkout has this script; an installed package is ready as it is.
const ready = new URL("../scripts/ready.js", import.meta.url);
if (existsSync(ready)) await import(ready.href);

// Nothing but Hindsight loads users' files here, or in the threads and processes that it starts. So those may come from the cache.
process.env.HINDSIGHT_IS_COMMAND = "1";

const { main } = await import("../dist/cli/main.js");
process.exitCode = await main(process.argv.slice(2));
