import { type Boundary, Patches, withoutIds } from '@splitwatch/runtime';
import { endRun } from '../../scope/measure.ts';
import type { Recorder } from '../../scope/recorder.ts';
import { type CallDescription, startAutomaticSpan } from '../automatic-span.ts';
import { Connections } from '../connections/connections.ts';
import type { OpenCall } from '../connections/open-call.ts';

const MAX_URL_BYTES = 2048;
/** A server with the profiler names its profile of a request in this header. Any other server may send anything. */
export const ID_HEADER = 'x-splitwatch-id';
const PROFILE_ID = /^[\w-]{1,64}$/;

/** Such as `GET api.example.com/users/:id`. */
function endpointName(method: string, url: string): string {
  return `${method} ${withoutIds(url.replace(/^\w+:\/\/|[?#].*/g, ''))}`;
}

/** Describes an outgoing call. `url` has been redacted. */
export function httpCall(method: string, url: string, status?: number): CallDescription {
  const detail: CallDescription['detail'] = (snapshot) => ({
    attributes: {
      method: snapshot.text(method),
      url: snapshot.text(url, MAX_URL_BYTES),
      ...(status !== undefined && { status }),
    },
  });
  return { kind: 'http', name: endpointName(method, url), group: 'http', detail };
}

/** The spans of one Debug's outgoing calls, by their request objects. */
export class OutgoingCalls {
  readonly recorder: Recorder;
  readonly patches: Patches = new Patches();
  readonly connections: Connections;
  readonly #calls = new WeakMap<object, OpenCall | undefined>();

  constructor(recorder: Recorder) {
    this.recorder = recorder;
    this.connections = new Connections(recorder, this.patches);
  }

  /** Starts a request's span. Only the first sight of a request counts: later ones may come in another flow. */
  begin(request: object, method: string, address: string, boundary: Boundary): OpenCall | undefined {
    if (this.#calls.has(request)) return undefined;
    this.#calls.set(request, undefined);
    const { recorder } = this;
    if (recorder.recording() === undefined) return undefined;
    const run = startAutomaticSpan(recorder, httpCall(method, recorder.redactUrl(address)), boundary);
    const call = run && this.connections.open(run, (failed, error) => endRun(recorder, run, failed, error));
    this.#calls.set(request, call);
    return call;
  }

  of(request: object): OpenCall | undefined {
    return this.#calls.get(request);
  }

  answered(request: object, status: unknown, idHeader?: unknown): void {
    const attributes = this.of(request)?.run.detail?.attributes;
    if (attributes === undefined) return;
    if (typeof status === 'number') attributes.status = status;
    if (typeof idHeader === 'string' && PROFILE_ID.test(idHeader)) attributes.profileId = idHeader;
  }

  end(request: object, error?: unknown): void {
    this.of(request)?.end(error !== undefined && error !== null, error);
  }
}
