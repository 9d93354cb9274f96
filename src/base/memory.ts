/** The share of the heap at which its garbage is collected to be sure, and the share that may then be left. */
const [CROWDED, FULL] = [0.8, 0.7];

/** The share of Node's heap that is in use, with any garbage. A browser does not tell, so there it is 0. */
export function heapShare(): number {
  const heap = globalThis.process?.getBuiltinModule("node:v8").getHeapStatistics();
  return heap ? heap.used_heap_size / heap.heap_size_limit : 0;
}

/** Whether to stop before V8 aborts, which leaves no message that anybody could use. */
export function isHeapFull(): boolean {
  if (heapShare() < CROWDED) return false;
  process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
  process.getBuiltinModule("node:vm").runInNewContext("gc")();
  return heapShare() > FULL;
}

/** As arguments, these take 200 kB of the stack, which is a fifth of it. */
let ballast: number[] | undefined;

/** Whether to stop before the stack overflows, which could strike in anybody's code, and which RxJS may swallow. */
export function isStackFull(): boolean {
  ballast ??= new Array(25_000).fill(0);
  try {
    Reflect.apply(() => {}, undefined, ballast);
    return false;
  } catch {
    return true;
  }
}
