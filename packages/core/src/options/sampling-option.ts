import { type Check, isRecord, reportToStderr } from '@splitwatch/runtime';

/** True samples every millisecond. `interval` is in milliseconds. */
export type SamplingOption = boolean | { interval?: number };

const DEFAULT_INTERVAL = 1;

export const aSamplingOption: Check = {
  accepts: 'true, false, or { interval } with 0.1 to 1000 milliseconds',
  test(value) {
    if (!isRecord(value)) return typeof value === 'boolean';
    const { interval = DEFAULT_INTERVAL, ...others } = value;
    return typeof interval === 'number' && interval >= 0.1 && interval <= 1000 && Object.keys(others).length === 0;
  },
};

/** Undefined for off. */
export function intervalOf(option: SamplingOption | undefined): number | undefined {
  if (!option) return undefined;
  return option === true ? DEFAULT_INTERVAL : (option.interval ?? DEFAULT_INTERVAL);
}

/** A slip in the environment is no reason to stop the app. */
export function samplingFromEnvironment(): boolean {
  const value = process.env.SPLITWATCH_SAMPLING ?? '';
  if (/^(1|true|on)$/i.test(value)) return true;
  if (!/^(0|false|off|)$/i.test(value)) {
    reportToStderr(new Error('SPLITWATCH_SAMPLING is ignored: it accepts 1, true, on, 0, false or off'));
  }
  return false;
}
