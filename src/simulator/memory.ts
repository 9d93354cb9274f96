import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** The share of the heap at which its garbage is collected to be sure, and the share that may then be left. */
const [CROWDED, FULL] = [0.8, 0.7];

/** The share of Node's heap that is in use, with any garbage. */
export function heapShare(): number {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used / limit;
}

/** Whether to stop before V8 aborts, which leaves no message that anybody could use. */
export function isHeapFull(): boolean {
  if (heapShare() < CROWDED) return false;
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  return heapShare() > FULL;
}
