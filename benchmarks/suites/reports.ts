import assert from 'node:assert/strict';
import type { Suite, Work } from '../suite.ts';

async function report(spans: number, nested: boolean): Promise<Work> {
  const { Debug } = await import('splitwatch');
  const debug = new Debug();
  const names = Array.from({ length: spans }, (_, index) => `step ${index % 20}`);
  if (nested) {
    for (const timer of names.map((name) => debug.startTimer(name)).reverse()) timer.stop();
  } else {
    await Promise.all(names.map((name) => debug.measure(name, async () => {})));
  }
  let bytes = 0;
  const run = (): void => {
    // Counting the bytes makes V8 join the pieces of the string, as sending it would.
    bytes = Buffer.byteLength(debug.generateOutput());
  };
  const check = (): void => assert(debug.getProfile().spans.length === spans && bytes > spans * 50);
  return { operations: 1, run, check };
}

export const reports: Suite = {
  title: 'Profile and HTML report',
  unit: 'ms',
  slices: 10,
  contenders: {
    '1,000 nested spans': () => report(1000, true),
    '10,000 nested spans': () => report(10_000, true),
    '1,000 parallel spans': () => report(1000, false),
    '10,000 parallel spans': () => report(10_000, false),
  },
  targets: ['nested', 'parallel'].map((shape) => ({
    label: `Report of 10,000 ÷ 1,000 ${shape} spans`,
    ...{ of: `10,000 ${shape} spans`, to: `1,000 ${shape} spans`, atMost: 12 },
  })),
};
