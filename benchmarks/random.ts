/** Numbers from 0 up to 1, the same ones for the same seed, so that every contender gets the same varied work. */
export function seededRandom(seed: number): () => number {
  let state = seed >>> 0;
  return () => {
    // A linear congruential generator. Its low bits are poor, and a fraction hardly depends on them.
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
