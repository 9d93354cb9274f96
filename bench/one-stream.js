// A million items through First Fit, in a process of its own, by the package in some folder. It prints the seconds and the bins.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { from, lastValueFrom, tap } from "rxjs";

const [folder, way] = process.argv.slice(2);
const { resolve } = createRequire(join(folder, "package.json"));
const load = (name) => import(pathToFileURL(resolve(name)).href);
const { play, record, run } = await load("hindsight-sim");
const { binPacking: problem, firstFit: policy } = await load("hindsight-sim/bin-packing");

let state = 1;
const items = Array.from({ length: 1_000_000 }, () => {
  state = (state * 48271) % 2147483647;
  return { size: 20 + (state % 81) };
});
const options = { problem, policy, setup: { capacity: 150 } };
let events = 0;
const through = (...between) =>
  lastValueFrom(from(items).pipe(play(options), ...between, record({ timeLimit: 0 })));
const ways = {
  run: () => run({ ...options, adversary: items, timeLimit: 0 }),
  play: () => through(),
  followed: () => through(tap(() => events++)),
};

const start = performance.now();
const { value } = await ways[way]();
console.log(JSON.stringify([(performance.now() - start) / 1000, value]));
