// What the markup and the browser's script must agree on.

/** Rows in one chunk of a list. The stylesheet's estimate of a chunk's height follows from it. */
export const CHUNK = 100;

/** Equal parts of the waterfall's time axis. The stylesheet draws a grid line for each. */
export const TICKS = 5;
