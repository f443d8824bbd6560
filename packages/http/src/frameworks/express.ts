// Express tells middleware neither the pattern that a router is mounted on nor, before 5.3, an error. Each request
// passes through the methods of its Layer class, which show both.
import type { IncomingMessage } from 'node:http';
import { before, exportedPrototype, type Method, OWN_FRAME_NAME, ownFrame, type Patches } from '@splitwatch/runtime';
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
  const handleError = before((error: unknown, request: unknown) => noteError(request, error));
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
  if (notes !== undefined) enter(notes, layer, request.baseUrl ?? '', next);
  if (!notes?.recorded || ROUTER_ERRORS in request) return original.apply(layer, args);
  const watched = nextWithNotes.bind(undefined, notes, next);
  // `res.render` and `res.sendFile` pass their errors to this one.
  if (layer.route !== undefined && request.next === next) request.next = watched;
  return original.call(layer, request, response, watched);
}

/** It is bound for each layer, which is slow for a function that `ownFrame` had to rename. So it has the name already. */
const nextWithNotes = ownFrame(
  {
    '(splitwatch)'(notes: Notes, next: Next, error?: unknown): void {
      if (error && error !== 'route' && error !== 'router') notes.thrown ??= error;
      next(error);
    },
  }[OWN_FRAME_NAME],
);

function enter(notes: Notes, layer: Layer, baseUrl: string, next: Next): void {
  notes.express ??= { latest: undefined, route: undefined } satisfies Trail;
  const trail = notes.express as Trail;
  let sibling = trail.latest;
  while (sibling !== undefined && sibling.next !== next) sibling = sibling.outer;
  trail.latest = { layer, baseUrl, next, outer: sibling === undefined ? trail.latest : sibling.outer };
  if (layer.route !== undefined) trail.route = trail.latest;
}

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
