import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { ServerHttp2Stream } from 'node:http2';
import type { Server } from 'node:net';
import { ownFrame, undoAll } from '@splitwatch/runtime';
import { prepare } from '../adapters/node/handle.ts';
import { prepareStream } from '../adapters/node/http2-stream.ts';
import { NodeRequest } from '../adapters/node/node-request.ts';
import { listenToFrameworks } from '../frameworks/all-frameworks.ts';
import type { ProfilerOptions } from '../options/options.ts';
import { profilers } from '../recording/process-wide.ts';
import { FrontProfiler, SilentProfiler } from './front-profiler.ts';
import { interceptServerEvents } from './server-events.ts';
import { storeJobs } from './store-jobs.ts';

export interface ProfileServersOptions extends ProfilerOptions<IncomingMessage> {
  /** Also keeps static files and hot-reload traffic. */
  allRequests?: boolean;
  /** Hears of each HTTP server as it starts to listen. */
  onListening?: (server: Server) => void;
  /** Hears that a job has ended. */
  onJob?: () => void;
}

/**
 * Puts the profiler in front of every node:http, https and http2 server of the process, as if it were the app's first
 * middleware, and stores each job beside the requests. Call it before the app loads. Returns a function that undoes it.
 */
export function profileServers(given: ProfileServersOptions): () => void {
  const { onListening, onJob, allRequests = false, ...options } = given;
  const profiler = Object.assign(new FrontProfiler(options), { allRequests });
  return undoAll([attach(profiler, onListening), storeJobs(profiler, onJob)]);
}

/**
 * Makes a scope of every request to every server of the process, for whoever listens to the ends of scopes, and leaves
 * responses and routes as they are. Returns a function that undoes it.
 */
export function recordServers({
  debug,
  onListening,
}: Pick<ProfileServersOptions, 'debug' | 'onListening'> = {}): () => void {
  return attach(new SilentProfiler({ debug, access: 'local', toolbar: false }), onListening);
}

/** The base paths of the profilers that the app has made itself. */
export function ownBasePaths(): string[] {
  return [...profilers().basePaths];
}

function attach(profiler: FrontProfiler, onListening: ProfileServersOptions['onListening']): () => void {
  profilers().fronts.add(profiler);
  const stopListening = listenToFrameworks(profiler.report);
  const restoreEmit = interceptServerEvents(
    ownFrame((server: Server, event: unknown, args: unknown[], deliver: () => boolean): boolean => {
      if ((event === 'request' || event === 'checkContinue') && isExchange(args)) {
        const [message, response] = args;
        const exchange = () => ({ request: new NodeRequest(message), response, next: deliver, isOutermost: true });
        return serve(profiler, () => prepare(profiler, exchange()), deliver);
      }
      if (event === 'stream' && takesStreams(server)) {
        const [stream, headers] = args as [ServerHttp2Stream, IncomingHttpHeaders];
        // CONNECT opens a tunnel or a WebSocket.
        if (headers[':method'] === 'CONNECT') return deliver();
        return serve(profiler, () => prepareStream(profiler, stream, headers, deliver), deliver);
      }
      if (event === 'listening' && onListening !== undefined && isHttpServer(server)) {
        try {
          onListening(server);
        } catch (thrown) {
          profiler.report(thrown);
        }
      }
      return deliver();
    }),
  );
  return () => {
    restoreEmit();
    stopListening();
    profilers().fronts.delete(profiler);
  };
}

type Exchange = [IncomingMessage, ServerResponse];

/** The app gets the request whatever fails in our part. What the app throws is not caught. */
const serve = ownFrame((profiler: FrontProfiler, doOurPart: () => () => unknown, deliver: () => boolean): boolean => {
  let run: () => unknown = deliver;
  try {
    run = doOurPart();
  } catch (thrown) {
    profiler.report(thrown);
  }
  return run() !== false;
});

/** Servers of other protocols have events called `request` too. */
function isExchange(args: unknown[]): args is Exchange {
  const [message, response] = args as Partial<Exchange>;
  return typeof message?.httpVersion === 'string' && typeof response?.writeHead === 'function';
}

function isHttpServer(server: Server): boolean {
  return 'requestTimeout' in server || 'updateSettings' in server;
}

/** With a listener for 'request', each stream of an http2 server comes again as that event. */
function takesStreams(server: Server): boolean {
  return 'updateSettings' in server && server.listenerCount('stream') > 0 && server.listenerCount('request') === 0;
}
