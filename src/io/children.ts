// The programs that a user's code starts.
import type { ChildProcess } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { createRequire, syncBuiltinESMExports } from "node:module";
import { secondsToLimit } from "../simulator/run-limit.js";

const running = new Set<ChildProcess>();

/** The arguments of a call with a timeout among its options, which come last if at all. */
function withTimeout(args: readonly unknown[], timeout: number): unknown[] {
  const given = args.filter((arg, at) => at === 0 || arg != null);
  const last = given.at(-1);
  const hasOptions = given.length > 1 && typeof last === "object" && !Array.isArray(last);
  const options = (hasOptions ? last : {}) as { timeout?: number };
  if (options.timeout && options.timeout < timeout) return [...args];
  return [...(hasOptions ? given.slice(0, -1) : given), { ...options, timeout, killSignal: "SIGKILL" }];
}

/** The run limit cannot break into a wait for another program. So such a wait ends just after the limit, and takes the program along. */
export function watchChildren(): void {
  const programs = createRequire(import.meta.url)("node:child_process");
  for (const name of ["spawnSync", "execSync", "execFileSync"]) {
    const original = programs[name];
    programs[name] = (...args: unknown[]): unknown => {
      const left = secondsToLimit();
      return original(...(left === Infinity ? args : withTimeout(args, Math.ceil(1000 * left) + 50)));
    };
  }
  syncBuiltinESMExports();
  subscribe("child_process", (message) => {
    const { process: child } = message as { process: ChildProcess };
    running.add(child);
    child.once("exit", () => running.delete(child));
  });
}

/** Ends those that the program would have to wait for. One that was let go with `unref` stays. */
export function endChildren(): void {
  for (const child of running) if (Reflect.get(child, "_handle")?.hasRef?.() !== false) child.kill("SIGKILL");
}
