// Express tells middleware neither the pattern that a router is mounted on nor, before 5.3, an error. Each request
// passes through the methods of its Layer class, which show both.
import type { IncomingMessage } from 'node:http';
import { OWN_FRAME_NAME, ownFrame } from '@splitwatch/runtime';
import { pathOf } from '../exchange/exchange.ts';
import { type Layer, mountPattern } from './express-mount.ts';
import { beforeMethod, hookMethod } from './hook-method.ts';
import { type Notes, noteError, notesOf } from './notes.ts';

const ROUTER_ERRORS = Symbol.for('router.tracing.publishedErrors');

type Next = (error?: unknown) => void;
type HandleRequest = (this: Layer, request: ExpressMessage, response: unknown, next: Next) => unknown;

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

/** Hooks the copy of Express that made this app, if it is one. */
export function hookExpressApp(app: unknown): void {
  if (typeof app !== 'function' || !('lazyrouter' in app || 'router' in app)) return;
  // In Express 4, reading `router` throws.
  const router: { stack?: object[] } | undefined = Reflect.get(app, 'lazyrouter' in app ? '_router' : 'router');
  const layer = router?.stack?.[0];
  if (layer !== undefined) hookExpressLayer(Object.getPrototypeOf(layer));
}

export function hookExpressLayer(prototype: unknown): void {
  for (const name of ['handle_request', 'handleRequest']) hookMethod(prototype, name, followRequest);
  for (const name of ['handle_error', 'handleError']) {
    beforeMethod(prototype, name, (error: unknown, request: unknown) => noteError(request, error));
  }
}

function followRequest(original: HandleRequest): HandleRequest {
  return function (request, response, next) {
    const notes = notesOf(request);
    if (notes === undefined) return original.call(this, request, response, next);
    enter(notes, this, request.baseUrl ?? '', next);
    if (!notes.recorded || ROUTER_ERRORS in request) return original.call(this, request, response, next);
    const watched = nextWithNotes.bind(undefined, notes, next);
    // `res.render` and `res.sendFile` pass their errors to this one.
    if (this.route !== undefined && request.next === next) request.next = watched;
    return original.call(this, request, response, watched);
  };
}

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
export function expressRoute(message: ExpressMessage): string | undefined {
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

/** From 5.3, Express keeps the errors that it has routed on the request. */
export function expressError(message: IncomingMessage): unknown {
  const seen: unknown = Reflect.get(message, ROUTER_ERRORS);
  return seen instanceof Set ? seen.values().next().value : undefined;
}
