import { type Frame, pathFrom } from '@splitwatch/runtime';
import type { Cause, Profile } from '../profile.ts';
import { functionOf, placeOf } from '../view/message-view.ts';

const MOST_CALLERS = 8;

/** Where a thread was stuck, with the frames above that. Files under `folder` are named by their path from it. */
export function stuckCause(profile: Profile, folder: string | undefined): (Cause & { callers: Frame[] }) | undefined {
  if (profile.stuck === undefined) return undefined;
  const { stack, location, native, scope, duration } = profile.stuck;
  const at = stack.findIndex((frame) => location !== undefined && placeOf(frame) === placeOf(location));
  const [innermost] = at === 0 ? [] : stack;
  let called = innermost && functionOf(innermost);
  if (innermost?.file && !innermost.file.startsWith('node:')) {
    called += ` at ${placeOf({ ...innermost, file: pathFrom(folder, innermost.file), column: 0 })}`;
  }
  const nativeCall = called ? `, ${called}` : ', such as pbkdf2Sync, whose line cannot be read';
  const inside = native ? `Inside a native call${nativeCall}` : called && `Inside ${called}`;
  return {
    kind: 'stuck',
    subject: location?.function ?? '',
    duration: Math.min(duration, profile.duration),
    detail: [inside, scope && `Running for ${scope}`].filter(Boolean).join('. '),
    location,
    callers: at < 0 ? [] : stack.slice(at + 1, at + 1 + MOST_CALLERS),
  };
}
