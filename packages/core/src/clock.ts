/** Gives milliseconds, and never goes back. */
export interface Clock {
  now(): number;
}

const { hrtime } = process;
/** Counting from about now keeps a double precise to the nanosecond. */
const [ORIGIN] = /* @__PURE__ */ hrtime();

/** The clock behind `performance.now()`, without the check of its receiver that makes that slower on Node 20. */
export const systemClock: Clock = {
  now(): number {
    const time = hrtime();
    return (time[0] - ORIGIN) * 1e3 + time[1] * 1e-6;
  },
};

/** A user's clock, made safe: where it throws, gives no number or goes back, time stands still. */
export function guardedClock(read: () => number, onFault: () => void): Clock {
  let last = -Infinity;
  return {
    now(): number {
      let time = Number.NaN;
      try {
        time = read();
      } catch {
        // Counted as a fault below.
      }
      if (Number.isFinite(time) && time >= last) last = time;
      else onFault();
      return last === -Infinity ? 0 : last;
    },
  };
}
