/** The smallest numbers that training reckons with. */

/** Keeps a loss finite. */
export const LEAST_PROBABILITY = 1e-9;
/** Smaller gradients are dropped: they change nothing, and would breed denormal numbers, which are very slow. */
export const NEGLIGIBLE = 1e-6;
