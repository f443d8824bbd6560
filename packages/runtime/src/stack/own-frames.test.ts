import { expect, test } from 'vitest';
import { bindOwnFrame, ownFrame } from './own-frames.ts';
import { captureFrames, readCallSites } from './v8-frames.ts';

test('a bound function of ours gets its first arguments, and adds no frame above its caller', () => {
  const look = ownFrame((...args: unknown[]) => ({ args, sites: readCallSites(captureFrames(look, 1)) }));
  const bound = bindOwnFrame(look, 'given', 1);
  function caller() {
    return bound('rest');
  }
  const { args, sites } = caller();
  expect(args).toEqual(['given', 1, 'rest']);
  expect(sites.map((site) => site.getFunctionName())).toEqual(['caller']);
});
