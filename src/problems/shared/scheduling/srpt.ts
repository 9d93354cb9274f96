import { KeyHeap } from "../../../base/structures/key-heap.js";

export interface Task {
  readonly release: number;
  readonly size: number;
}

/**
 * Runs tasks, sorted by release, on one machine with preemption, and reports each stretch of work.
 * By `"remaining"` this is SRPT, which minimises every k-th completion time (Schrage). By `"size"` it minimises
 * the sum of the mean busy times (Goemans). A list gives each task a fixed rank.
 */
export function runShortestFirst(
  tasks: readonly Task[],
  by: "remaining" | "size" | readonly number[],
  onWork: (task: number, start: number, end: number, completes: boolean) => void,
): void {
  const left = tasks.map(({ size }) => size);
  const ranks = typeof by === "string" ? left : by;
  const waiting = new KeyHeap();
  for (let next = 0, time = 0; next < tasks.length || waiting.size > 0; ) {
    if (waiting.size === 0) time = Math.max(time, tasks[next].release);
    for (; next < tasks.length && tasks[next].release <= time; next++) waiting.push(next, ranks[next]);
    const task = waiting.top;
    const arrival = next < tasks.length ? tasks[next].release : Infinity;
    const completes = time + left[task] <= arrival;
    const end = completes ? time + left[task] : arrival;
    onWork(task, time, end, completes);
    if (completes) waiting.pop();
    else {
      left[task] -= end - time;
      if (by === "remaining") waiting.lowerTopKey(left[task]);
    }
    time = end;
  }
}

/** The least total flow time on one machine with preemption. */
export function srptFlow(tasks: readonly Task[]): number {
  let flow = 0;
  runShortestFirst(tasks, "remaining", (task, _, end, completes) => {
    if (completes) flow += end - tasks[task].release;
  });
  return flow;
}
