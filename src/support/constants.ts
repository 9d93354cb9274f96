/** The golden ratio. */
export const PHI = (1 + Math.sqrt(5)) / 2;

/** The best ratio for closed TSP on the line, the larger root of 4ρ² − 9ρ + 4. */
export const CLOSED_RATIO = (9 + Math.sqrt(17)) / 8;
