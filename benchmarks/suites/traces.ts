import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import type { Profile } from 'splitwatch';
import type { Suite, Work } from '../suite.ts';

const TRACES = 100;
const SOURCE = /traces\.ts/;

/** Calls `trace` from more than five frames down. */
function descend(levels: number, trace: () => void): number {
  if (levels > 0) return descend(levels - 1, trace) + 1;
  for (let count = 0; count < TRACES; count++) trace();
  return 0;
}

function bare(read: boolean): Work {
  Error.stackTraceLimit = 5;
  if (read) createRequire(import.meta.url)('source-map-support').install();
  let last: { stack?: string } = {};
  const trace = (): void => {
    last = {};
    Error.captureStackTrace(last);
    if (read) assert(last.stack);
  };
  const check = (): void => assert.match(last.stack ?? '', read ? SOURCE : /descend/);
  return { operations: TRACES, run: () => descend(8, trace), check };
}

async function ours(map: boolean): Promise<Work> {
  const debug = (await import('splitwatch')).Debug.getInstance();
  debug.options.stackTrace = true;
  const trace = (): void => debug.log('here');
  const request = (snapshot: boolean): Profile | undefined =>
    debug.scope('request', () => {
      descend(8, trace);
      return snapshot ? debug.getProfile() : undefined;
    });
  const check = (): void => {
    const frames = request(true)?.messages[TRACES - 1]?.stackTrace;
    assert.equal(frames?.length, 5);
    assert.match(frames[4]?.file ?? '', SOURCE);
  };
  return { operations: TRACES, run: () => request(map), check };
}

export const traces: Suite = {
  title: 'A message with a 5-frame trace',
  unit: 'ns',
  contenders: {
    'Error.captureStackTrace, 5 frames, never read': () => bare(false),
    'splitwatch, mapping deferred': () => ours(false),
    'splitwatch, mapped in a Profile': () => ours(true),
    '.stack under source-map-support': () => bare(true),
  },
  targets: [
    {
      label: 'Traced message ÷ a bare `Error.captureStackTrace`',
      ...{ of: 'splitwatch, mapping deferred', to: 'Error.captureStackTrace, 5 frames, never read', atMost: 1.3 },
    },
  ],
};
