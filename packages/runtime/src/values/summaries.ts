import { functionName, GETTER, ownValue, peek, withoutUndefined } from './reflect.ts';

/** Picks the few facts that tell which socket, request or stream this is. */
type Summary = (target: object) => Record<string, unknown>;

const MAX_PROTOTYPES = 32;

/** The fields that are there as plain data. */
function pick(target: object, ...keys: string[]): Record<string, unknown> {
  const pairs = keys.map((key) => [key, peek(target, key)] as const);
  return Object.fromEntries(pairs.filter(([, value]) => value !== GETTER && value != null && value !== ''));
}

/** Reads through the getters of Node's own prototype, so that none of a subclass is run. */
function through(prototype: object, target: object, ...keys: string[]): Record<string, unknown> {
  return withoutUndefined(Object.fromEntries(keys.map((key) => [key, Reflect.get(prototype, key, target)])));
}

/** What frameworks and HTTP clients add to a request or a response. */
const PARSED = ['originalUrl', 'params', 'query', 'body'];

/** By class name: the module that has the class, or '' for a global, and its summary. */
const CLASSES: Record<string, [module: string, summarise: (target: object, base: object) => ReturnType<Summary>]> = {
  Socket: ['net', (socket, base) => through(base, socket, 'remoteAddress', 'remotePort', 'localPort', 'destroyed')],
  Server: ['net', (server, base) => through(base, server, 'listening')],
  Agent: ['http', (agent) => pick(agent, 'protocol', 'keepAlive', 'maxSockets', 'totalSocketCount')],
  ClientRequest: ['http', (request) => pick(request, 'method', 'protocol', 'host', 'path')],
  ServerResponse: ['http', (response) => pick(response, 'statusCode', 'statusMessage')],
  IncomingMessage: [
    'http',
    (message, base) => ({
      ...pick(message, 'method', 'url', 'statusCode', 'statusMessage'),
      ...through(base, message, 'headers'),
      ...pick(message, ...PARSED),
    }),
  ],
  Http2ServerRequest: [
    'http2',
    (request, base) => ({ ...through(base, request, 'method', 'url', 'headers'), ...pick(request, ...PARSED) }),
  ],
  Http2ServerResponse: ['http2', (response, base) => through(base, response, 'statusCode')],
  Request: ['', (request, base) => through(base, request, 'method', 'url', 'headers')],
  Response: ['', (response, base) => through(base, response, 'status', 'statusText', 'url', 'headers')],
  // HTTP clients wrap their requests in streams of their own, which lead to every socket of the agent.
  Stream: ['stream', (stream) => pick(stream, ...Object.keys(stream).filter((key) => isPublicScalar(stream, key)))],
};

function isPublicScalar(target: object, key: string): boolean {
  return !key.startsWith('_') && ['string', 'number', 'boolean'].includes(typeof ownValue(target, key));
}

const known = new WeakMap<object, Summary | null>();

/** How to summarise the objects with this prototype, if they are Node's sockets, agents, requests or streams. */
export function findSummary(prototype: object): Summary | null {
  let summary = known.get(prototype);
  if (summary === undefined) {
    summary = search(prototype);
    known.set(prototype, summary);
  }
  return summary;
}

function search(start: object): Summary | null {
  let prototype: object | null = start;
  for (let step = 0; prototype !== null && step < MAX_PROTOTYPES; step++) {
    const base: object = prototype;
    const maker = ownValue(base, 'constructor');
    // The name comes first, so that no module is loaded for an object that cannot be of it.
    const name = typeof maker === 'function' ? functionName(maker).replace(/^_/, '') : '';
    const [module, summarise] = (Object.hasOwn(CLASSES, name) && CLASSES[name]) || [];
    if (summarise !== undefined) {
      const home = module === '' ? globalThis : (process.getBuiltinModule(`node:${module}`) as object);
      if (Reflect.get(home, name) === maker) return (target) => summarise(target, base);
    }
    prototype = Object.getPrototypeOf(base);
  }
  return null;
}
