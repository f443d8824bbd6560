import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import type { Profile } from 'splitwatch';
import type { Suite, Work } from '../suite.ts';

const TRACES = 100;
const DEPTH = 20;
const SOURCE = /traces\.ts/;

/** Calls `trace` from so many frames down. */
function descend(levels: number, trace: () => void): number {
  if (levels > 0) return descend(levels - 1, trace) + 1;
  for (let count = 0; count < TRACES; count++) trace();
  return 0;
}

function bare(frames: number, read: boolean): Work {
  Error.stackTraceLimit = frames;
  if (read) createRequire(import.meta.url)('source-map-support').install();
  let last: { stack?: string } = {};
  const trace = (): void => {
    last = {};
    Error.captureStackTrace(last);
    if (read) assert(last.stack);
  };
  const check = (): void => assert.match(last.stack ?? '', read ? SOURCE : /descend/);
  return { operations: TRACES, run: () => descend(DEPTH, trace), check };
}

/** `awaited`: the handler has been resumed, so that the frames of `scope` are no longer under it. */
async function ours(awaited: boolean, map: boolean): Promise<Work> {
  const debug = (await import('splitwatch')).Debug.getInstance();
  debug.options.stackTrace = true;
  const trace = (): void => debug.log('here');
  const request = (snapshot: boolean): Promise<Profile | undefined> =>
    debug.scope('request', async () => {
      if (awaited) await null;
      descend(DEPTH, trace);
      return snapshot ? debug.getProfile() : undefined;
    });
  const check = async (): Promise<void> => {
    const frames = (await request(true))?.messages[TRACES - 1]?.stackTrace;
    assert.equal(frames?.length, 5);
    assert.match(frames[4]?.file ?? '', SOURCE);
  };
  return { operations: TRACES, run: () => request(map), check };
}

const five = 'Error.captureStackTrace, 5 frames, never read';
const ten = 'Error.captureStackTrace, its default 10 frames, never read';
const deferred = 'splitwatch, mapping deferred';
const direct = 'splitwatch, mapping deferred, before the first await of a scope';

export const traces: Suite = {
  title: 'A message with a 5-frame trace',
  unit: 'ns',
  contenders: {
    [five]: () => bare(5, false),
    [ten]: () => bare(10, false),
    [deferred]: () => ours(true, false),
    [direct]: () => ours(false, false),
    'splitwatch, mapped in a Profile': () => ours(true, true),
    '.stack under source-map-support, 5 frames': () => bare(5, true),
  },
  targets: [
    { label: 'Traced message ÷ a bare `Error.captureStackTrace`', of: deferred, to: ten, atMost: 1.3 },
    { label: 'The same, before the first `await` of a scope', of: direct, to: ten, atMost: 1.3 },
    { label: 'Traced message ÷ a bare capture that is limited to 5 frames', of: deferred, to: five, atMost: 1.3 },
  ],
};
