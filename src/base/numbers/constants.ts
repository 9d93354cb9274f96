/** The golden ratio. */
export const PHI = (1 + Math.sqrt(5)) / 2;

/** The best ratio for closed TSP on the line, the larger root of 4ρ² − 9ρ + 4. */
export const CLOSED_RATIO = (9 + Math.sqrt(17)) / 8;

/** The best ratio for open TSP on the line, the second-largest root of 9ρ⁴ − 18ρ³ − 78ρ² + 210ρ − 107. */
export const OPEN_RATIO = 2.034605931562076;

/** A lower bound for open dial-a-ride on the line, the middle root of 4ρ³ − 26ρ² + 39ρ − 5. */
export const OPEN_RIDES_RATIO = 2.0584683768442447;
