import type { BigIntStats } from "node:fs";

const identities = new Set<string>();
/** A pipe does not tell which file fed it, so that file is known by its content. */
const piped: { size: bigint; digest: string }[] = [];

export const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

export function digestOf(data: string | Buffer): string {
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(data).digest("hex");
}

/** Notes that a file, or a pipe, has been read. */
export function noteRead(stats: BigIntStats, bytes: Buffer): void {
  if (stats.isFile()) identities.add(identityOf(stats));
  else piped.push({ size: BigInt(bytes.length), digest: digestOf(bytes) });
}

/** Whether this thread has read the file, under any name or through a pipe. */
export function wasRead(path: string): boolean {
  const { readFileSync, statSync } = process.getBuiltinModule("node:fs");
  const stats = statSync(path, { bigint: true });
  return (
    identities.has(identityOf(stats)) ||
    piped.some(({ size, digest }) => size === stats.size && digest === digestOf(readFileSync(path)))
  );
}
