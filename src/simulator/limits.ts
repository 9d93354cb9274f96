/** The most requests in one instance or run. */
export const MAX_REQUESTS = 10_000_000;

/** A policy consulted this often in a row, with nothing arriving and nothing completed, has stalled. */
export const MAX_IDLE_DECISIONS = 1_000_000;

/** Seconds spent on one optimum unless the caller says otherwise. */
export const DEFAULT_TIME_LIMIT = 10;

/** No time, size or weight exceeds this, so that sums of them stay finite. */
export const MAX_MAGNITUDE = 1e200;

export const MAX_MACHINES = 100_000;

/** The most trials of one command, which keeps the figures of each. */
export const MAX_TRIALS = 10_000_000;

/** The longest run limit in seconds, which a timer can still count in milliseconds. */
export const MAX_RUN_LIMIT = 4e6;
