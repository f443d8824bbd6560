import { type Boundary, withoutIds } from '@splitwatch/runtime';
import { endRun } from '../../scope/measure.ts';
import type { Recorder } from '../../scope/recorder.ts';
import type { Run } from '../../timers/run.ts';
import { type CallDescription, startAutomaticSpan } from '../automatic-span.ts';

const MAX_URL_BYTES = 2048;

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
  readonly #runs = new WeakMap<object, Run | undefined>();

  constructor(recorder: Recorder) {
    this.recorder = recorder;
  }

  /** Only the first sight of a request counts: later ones may come in another flow. True if it started a span. */
  begin(request: object, method: string, address: string, boundary: Boundary): boolean {
    if (this.#runs.has(request)) return false;
    this.#runs.set(request, undefined);
    if (this.recorder.recording() === undefined) return false;
    const run = startAutomaticSpan(this.recorder, httpCall(method, this.recorder.redactUrl(address)), boundary);
    this.#runs.set(request, run);
    return run !== undefined;
  }

  isOpen(request: object): boolean {
    return this.#runs.get(request)?.open === true;
  }

  answered(request: object, status: unknown): void {
    const attributes = this.#runs.get(request)?.detail?.attributes;
    if (attributes !== undefined && typeof status === 'number') attributes.status = status;
  }

  end(request: object, error?: unknown): void {
    const run = this.#runs.get(request);
    if (run !== undefined) endRun(this.recorder, run, error !== undefined && error !== null, error);
  }
}
