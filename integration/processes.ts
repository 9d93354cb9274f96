import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished, vi } from "vitest";
import { BIN } from "../test/helpers.js";

/** Starts a program that is killed after the test. `output` is all that it has printed. */
export function start(program, args, cwd) {
  const child = spawn(program, args, { cwd });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (data) => {
      output += data;
    });
  return {
    child,
    output: () => output,
    ended: once(child, "close").then(([status, signal]) => ({ status, signal, output })),
  };
}

export const command = (folder, ...args) => start(process.execPath, [BIN, ...args], folder);

export const until = (holds) => vi.waitUntil(holds, { timeout: 60_000, interval: 20 });
