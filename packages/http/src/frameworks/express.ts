// Express tells middleware neither the pattern that a router is mounted on nor, before 5.3, an error. Each request
// passes through the methods of its Layer class, which show both.
import type { IncomingMessage } from 'node:http';
import { exportedPrototype, type Method, ownFrame, type Patches } from '@splitwatch/runtime';
import { pathOf } from '../exchange/exchange.ts';
import { type Layer, mountPattern } from './express-mount.ts';
import type { Framework } from './framework.ts';
import { type Notes, noteError, notesOf } from './notes.ts';

const ROUTER_ERRORS = Symbol.for('router.tracing.publishedErrors');

type Next = (error?: unknown) => void;

/** Node's request, with what Express and its middleware add. */
export interface ExpressMessage extends IncomingMessage {
  app?: unknown;
  originalUrl?: string;
  baseUrl?: string;
  route?: { path?: unknown };
  next?: Next;
  ip?: string;
  body?: unknown;
  session?: unknown;
}

/** A layer that a request is in, or has just left. */
interface Step {
  readonly layer: Layer;
  readonly baseUrl: string;
  /** Each pass through a router has its own `next`, which tells a later layer of that router from a nested one. */
  readonly next: Next;
  /** What the layers of this pass get in its place. They share it, since an app may compare it with `req.next`. */
  readonly given: Next;
  readonly outer: Step | undefined;
}

interface Trail {
  latest: Step | undefined;
  /** The step of the latest route. */
  route: Step | undefined;
}

export const express: Framework = {
  libraries: [
    { name: 'express', files: /\/lib\/router\/layer\.js$/ },
    // From Express 5.
    { name: 'router', files: /\/lib\/layer\.js$/ },
  ],

  patchModule: ({ patches }, module) => patchLayer(patches, exportedPrototype(module)),

  // A bundled Express is in no file of its own, but its apps lead to the class.
  patchServer({ patches }, message: ExpressMessage, requestListeners) {
    for (const app of [message.app, ...requestListeners]) {
      if (typeof app !== 'function') continue;
      // In Express 4, reading `router` throws.
      const router: { stack?: object[] } | undefined = Reflect.get(app, 'lazyrouter' in app ? '_router' : 'router');
      const layer = router?.stack?.[0];
      if (layer !== undefined) patchLayer(patches, Object.getPrototypeOf(layer));
    }
  },

  route: expressRoute,

  // From 5.3, Express keeps the errors that it has routed on the request.
  error(message) {
    const seen: unknown = Reflect.get(message, ROUTER_ERRORS);
    return seen instanceof Set ? seen.values().next().value : undefined;
  },
};

/** Express 4 has the methods in snake case, and Express 5 in camel case. */
function patchLayer(patches: Patches, prototype: object): void {
  patches.prototype(prototype, {
    handleRequest,
    handle_request: handleRequest,
    handleError,
    handle_error: handleError,
  });
}

function handleRequest(original: Method, layer: Layer, args: unknown[]): unknown {
  const [request, response, next] = args as [ExpressMessage, unknown, Next];
  const notes = notesOf(request);
  if (notes === undefined) return original.apply(layer, args);
  return original.call(layer, request, response, enter(notes, layer, request, next).given);
}

function handleError(original: Method, layer: Layer, args: unknown[]): unknown {
  const [error, request, response, next] = args as [unknown, ExpressMessage, unknown, Next];
  noteError(request, error);
  const step = stepOfPass(notesOf(request)?.express as Trail | undefined, next);
  return original.call(layer, error, request, response, step?.given ?? next);
}

function enter(notes: Notes, layer: Layer, request: ExpressMessage, next: Next): Step {
  notes.express ??= { latest: undefined, route: undefined } satisfies Trail;
  const trail = notes.express as Trail;
  const sibling = stepOfPass(trail, next);
  trail.latest = {
    layer,
    baseUrl: request.baseUrl ?? '',
    next: sibling?.next ?? next,
    given: sibling?.given ?? watchNext(notes, request, next),
    outer: sibling === undefined ? trail.latest : sibling.outer,
  };
  if (layer.route !== undefined) trail.route = trail.latest;
  return trail.latest;
}

/** The latest step of the pass that `next` belongs to. Another copy of splitwatch may have replaced it already. */
function stepOfPass(trail: Trail | undefined, next: Next): Step | undefined {
  let step = trail?.latest;
  while (step !== undefined && step.next !== next && step.given !== next) step = step.outer;
  return step;
}

/** Gives a `next` that notes the error that it is called with, and has the same name and length. */
function watchNext(notes: Notes, request: ExpressMessage, next: Next): Next {
  if (!notes.recorded || ROUTER_ERRORS in request) return next;
  const handler = { apply: noteAndGoOn, notes };
  const watched = new Proxy(next, handler);
  // `res.render` and `res.sendFile` pass their errors to this one.
  if (request.next === next) request.next = watched;
  return watched;
}

const noteAndGoOn = ownFrame(function (this: { notes: Notes }, next: Next, self: unknown, args: unknown[]): unknown {
  const [error] = args;
  if (error && error !== 'route' && error !== 'router') this.notes.thrown ??= error;
  return Reflect.apply(next, self, args);
});

/** The pattern of the route that Express chose, with those of the routers that it is mounted under. */
function expressRoute(message: ExpressMessage): string | undefined {
  const { route, baseUrl, url = '' } = message;
  if (route?.path === undefined) return undefined;
  const pattern = String(route.path);
  const step = (notesOf(message)?.express as Trail | undefined)?.route;
  const mount = step?.layer.route === route ? mountOf(step) : baseUrl || guessMount(pathOf(url), pattern);
  return mount !== '' && pattern === '/' ? mount : mount + pattern;
}

function mountOf({ layer, baseUrl, outer }: Step): string {
  if (baseUrl === '') return '';
  const nested = outer !== undefined && baseUrl.startsWith(outer.baseUrl);
  const part = nested ? baseUrl.slice(outer.baseUrl.length) : baseUrl;
  const pattern = part === '' || layer.route !== undefined ? part : mountPattern(layer, part);
  return nested ? mountOf(outer) + pattern : pattern;
}

/** Once an error has left a router, Express has forgotten where that is mounted: before the pattern's segments. */
function guessMount(path: string, pattern: string): string {
  if (path === pattern || !/^\/[\w/:.-]*$/.test(pattern)) return '';
  const segments = (text: string): string[] => text.split('/').filter(Boolean);
  const all = segments(path);
  const extra = all.length - segments(pattern).length;
  return extra > 0 ? `/${all.slice(0, extra).join('/')}` : '';
}
