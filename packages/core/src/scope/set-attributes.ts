import { isRecord, withoutUndefined } from '@splitwatch/runtime';
import type { Recorder } from './recorder.ts';

/** The root scope of a server lives for good, so names made from data must not pile up in it. */
const MAX_ATTRIBUTES = 200;

/** Adds copies of these values to the current scope's attributes. */
export function setAttributes(recorder: Recorder, given: unknown): void {
  const scope = recorder.recording();
  const { client } = recorder.context();
  try {
    if (!isRecord(given)) throw new TypeError('not an object');
    if (client !== undefined && typeof given.route === 'string') client.route = given.route;
    if (scope === undefined) return;
    // `{ error }` is passed on as it comes, and most often there is none.
    const all = Object.entries({ ...scope.attributes, ...recorder.attributes(withoutUndefined(given)) });
    if (all.length > MAX_ATTRIBUTES) {
      scope.problem('bad-argument', `setAttributes(): a scope keeps its first ${MAX_ATTRIBUTES} attributes`);
    }
    scope.attributes = Object.fromEntries(all.slice(0, MAX_ATTRIBUTES));
  } catch {
    scope?.problem('bad-argument', "setAttributes() needs an object that can be read, such as { route: '/users/:id' }");
  }
}
