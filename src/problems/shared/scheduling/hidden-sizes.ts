import { InstanceError } from "../../../simulator/errors.js";

/** The requests of a whole input, in which no size may still be open. */
export function withSizes<Written extends { readonly size?: number }>(
  written: readonly Written[],
): (Written & { size: number })[] {
  const open = written.findIndex(({ size }) => size === undefined);
  if (open >= 0) throw new InstanceError(["requests", open, "size"], "is missing");
  return written as (Written & { size: number })[];
}
