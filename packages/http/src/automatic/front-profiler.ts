import type { IncomingMessage } from 'node:http';
import { CORE_VERSION } from '@splitwatch/core/internal';
import { hiddenField } from '@splitwatch/runtime';
import type { Answer, Incoming } from '../exchange/exchange.ts';
import { type Front, givesWayTo, profilers } from '../recording/process-wide.ts';
import { Profiler } from '../recording/profiler.ts';
import type { Recording, Visit } from '../recording/visit.ts';
import { isDevServerTraffic, looksStatic } from './background-traffic.ts';
import { isViewerServer } from './viewer-server.ts';

/** The profiler in front of every server. It gives way to one that the app has mounted. */
export class FrontProfiler extends Profiler implements Front {
  /** Also keeps static files and hot-reload traffic. */
  allRequests = false;
  readonly coreVersion: number = CORE_VERSION;
  /** By Node's request, and by scope. */
  readonly #visits = hiddenField<Visit>();
  /** The servers on which the app's own profiler has taken a request. */
  readonly #theirs = new WeakSet<object>();
  /** For each server, how many requests were kept here, as opposed to given up. */
  readonly #kept = new WeakMap<object, number>();

  protected override announce(): void {}

  override current(): Visit | undefined {
    const { scope } = this.core.context();
    return super.current() ?? (scope && this.#visits.get(scope));
  }

  override takes({ message }: Incoming): boolean {
    // Where there are several, as when `run` starts an app that has `splitwatch/register`, one does the work.
    const fronts = [...profilers().fronts].filter((front) => givesWayTo(this, front.coreVersion));
    if (this !== (fronts.find(({ silent }) => !silent) ?? fronts[0])) return false;
    return message !== undefined && !this.#visits.get(message) && !this.#theirs.has(serverOf(message));
  }

  giveWay(message: IncomingMessage | undefined, takerVersion?: number): void {
    if (!givesWayTo(this, takerVersion)) return;
    const key = message ?? this.core.context().scope;
    const visit = key && this.#visits.get(key);
    if (visit === undefined || visit.abandoned) return;
    if (visit.isShown) this.#count(visit.request, -1);
    visit.abandon();
    // A fetch handler may be just one route of its server.
    if (message !== undefined) this.#theirs.add(serverOf(message));
  }

  override answer(request: Incoming, hasAccess: boolean): Promise<Answer> | undefined {
    // Until a request has shown otherwise, a viewer that the app has made at the same path may be on this server.
    const server = serverOf(request.message);
    if (profilers().basePaths.has(this.basePath) && !this.#kept.get(server) && !isViewerServer(server))
      return undefined;
    return super.answer(request, hasAccess);
  }

  override open(request: Incoming, hasAccess: boolean): Visit {
    const visit = super.open(request, hasAccess);
    for (const key of [request.message, visit.scope]) if (key !== undefined) this.#visits.set(key, visit);
    if (visit.isShown) this.#count(request, 1);
    return visit;
  }

  protected override recording(request: Incoming, hasAccess: boolean): Recording {
    const recording = super.recording(request, hasAccess);
    if (isViewerServer(serverOf(request.message))) return 'none';
    if (this.allRequests) return recording;
    if (recording === 'none' || isDevServerTraffic(request)) return 'none';
    return recording === 'keep' && looksStatic(request) ? 'keep-if-busy' : recording;
  }

  #count({ message }: Incoming, change: number): void {
    const server = serverOf(message);
    this.#kept.set(server, (this.#kept.get(server) ?? 0) + change);
  }
}

/** Records every request, and shows nothing to anyone. */
export class SilentProfiler extends FrontProfiler {
  override readonly silent = true;

  override admits(): boolean {
    return false;
  }

  override answer(): undefined {
    return undefined;
  }

  protected override recording(): Recording {
    return 'keep';
  }
}

const NO_SERVER = {};

function serverOf(message: IncomingMessage | undefined): object {
  return (message?.socket as { server?: object } | undefined)?.server ?? NO_SERVER;
}
