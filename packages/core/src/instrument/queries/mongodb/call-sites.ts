import { type Boundary, type CapturedStack, callThrough, type Flow, type Replacement } from '@splitwatch/runtime';
import { captureCallSite, type KnownSite } from '../../automatic-span.ts';
import type { QueryRecording } from '../query-recording.ts';

type Stacks = (CapturedStack | undefined)[];

const MAX_STACKS = 4;

const byRecording = new WeakMap<QueryRecording, CallSites>();

/** By the time a command is sent, the app has left the stack. This keeps the stacks of two earlier moments. */
export class CallSites {
  readonly #recording: QueryRecording;
  readonly #bySession = new WeakMap<object, { waiting: number; stack: CapturedStack | undefined }>();
  /** For the flow of each of the app's calls that may send several commands: the stacks so far, innermost first. */
  readonly #byFlow = new WeakMap<Flow, Stacks>();

  static of(recording: QueryRecording): CallSites {
    const sites = byRecording.get(recording) ?? new CallSites(recording);
    byRecording.set(recording, sites);
    return sites;
  }

  private constructor(recording: QueryRecording) {
    this.#recording = recording;
  }

  /** Stands in for a method that gets to its commands through callbacks, which V8's async stacks do not follow. */
  readonly calling: Replacement<object> = (original, self, args, boundary) => {
    const { recorder } = this.#recording;
    if (this.#recording.wanted(self) === undefined) return original.apply(self, args);
    const outer = recorder.storage.getStore();
    const flow = { log: outer?.log, debug: outer?.debug };
    this.#byFlow.set(flow, [captureCallSite(recorder, boundary), ...this.#ofFlow()].slice(0, MAX_STACKS));
    return callThrough(flow, original.bind(self, ...args));
  };

  /** Stands in for `Topology#selectServer`. Operations that share a session at one moment cannot be told apart. */
  readonly selecting: Replacement<object> = (original, topology, args, boundary) => {
    const session = (args[1] as { session?: object } | undefined)?.session;
    if (session && this.#recording.wanted(topology)) {
      const waiting = (this.#bySession.get(session)?.waiting ?? 0) + 1;
      const stack = waiting === 1 ? captureCallSite(this.#recording.recorder, boundary) : undefined;
      this.#bySession.set(session, { waiting, stack });
    }
    return original.apply(topology, args);
  };

  /** The site of a command that has got its server. */
  take(session: object | undefined, boundary: Boundary): KnownSite {
    const known = session && this.#bySession.get(session);
    if (known && --known.waiting === 0) this.#bySession.delete(session);
    const own = known?.stack ?? captureCallSite(this.#recording.recorder, boundary);
    const earlier = this.#ofFlow();
    const site = firstOfTheApp([own, ...earlier]);
    // A query's own stack may be the only one that leads to the app, and those that populate it need that.
    if (earlier.length < MAX_STACKS) earlier.push(own);
    return site;
  }

  #ofFlow(): Stacks {
    return this.#byFlow.get(this.#recording.recorder.storage.getStore() as Flow) ?? [];
  }
}

/** The first of these that has a frame of the app's. No stack is read until that is asked for. */
function firstOfTheApp(stacks: Stacks): KnownSite {
  const best = (): KnownSite | undefined => stacks.find((stack) => stack?.hasAppFrame) ?? stacks[0];
  return {
    get hasAppFrame() {
      return best()?.hasAppFrame ?? false;
    },
    callSite: (count) => best()?.callSite(count) ?? [],
  };
}
