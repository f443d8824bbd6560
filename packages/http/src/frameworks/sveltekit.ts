// Vite bundles SvelteKit, so it has no file to patch. But from version 2.20 it runs each hook, `load`, action and
// endpoint through an AsyncLocalStorage, whose store holds the request's event.
import { AsyncLocalStorage } from 'node:async_hooks';
import { isDeclared, isError, type Method, ownFrame, settle } from '@splitwatch/runtime';
import type { Framework, Patching } from './framework.ts';
import { type Notes, notedRoute, notesOf } from './notes.ts';

/** What we use of SvelteKit's event. */
interface RequestEvent {
  readonly route: { id: string | null };
  readonly isSubRequest?: boolean;
}

const nothing = (): undefined => undefined;
let isInUse: boolean | undefined;

export const sveltekit: Framework = {
  patchServer(patching) {
    isInUse ??= '__SVELTEKIT_TRACK__' in globalThis || isDeclared('@sveltejs/kit');
    if (isInUse) patching.patches.prototype(AsyncLocalStorage.prototype, { run: runWatched.bind(patching) });
  },
  route: notedRoute,
};

function runWatched(this: Patching, run: Method, storage: object, args: unknown[]): unknown {
  const store = args[0] as { event?: RequestEvent } | undefined;
  const event = store?.event;
  // A sub-request is the app's `fetch` of one of its own routes.
  const notes = event?.isSubRequest === false ? notesOf(this.currentVisit()?.request.message) : undefined;
  if (event === undefined || notes === undefined) return run.apply(storage, args);
  notes.framework = { route: () => event.route.id ?? undefined, client: nothing, body: nothing, session: nothing };
  if (!notes.recorded) return run.apply(storage, args);
  try {
    return settle(run.apply(storage, args), (failed, thrown) => failed && noteThrown(notes, thrown));
  } catch (thrown) {
    noteThrown(notes, thrown);
    throw thrown;
  }
}
ownFrame(runWatched);

/** `redirect()` and `error(404)` throw too, but they are answers. */
function noteThrown(notes: Notes, thrown: unknown): void {
  const status = (thrown as { status?: number } | undefined)?.status ?? 500;
  if (isError(thrown) || status >= 500) notes.thrown ??= thrown;
}
