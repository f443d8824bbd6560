import type { IncomingMessage } from 'node:http';
import type { Server } from 'node:net';
import { Patches, undoAll, watchPackage } from '@splitwatch/runtime';
import { currentVisit } from '../recording/crashes.ts';
import { express } from './express.ts';
import { fastify } from './fastify.ts';
import type { Framework, Patching } from './framework.ts';
import { graphqlJs } from './graphql-js.ts';
import { hapi } from './hapi.ts';
import { koa } from './koa.ts';
import { nest } from './nest.ts';
import { next } from './next.ts';
import { noteError } from './notes.ts';
import { sveltekit } from './sveltekit.ts';

/** The innermost comes first, as where Express hands every request to Next.js. */
const FRAMEWORKS: readonly Framework[] = [graphqlJs, next, sveltekit, nest, hapi, fastify, koa, express];
const LAST_LOOK = 64;

/** What we use of a profiler. */
interface Host {
  report(error: unknown): void;
}

const requestCounts = new WeakMap<object, number>();
const watched = new Set<Framework>();
let patching: Patching | undefined;

/**
 * Patches the frameworks behind a server at its first request. An app may set one up later, so this looks again at the
 * 2nd, 4th, 8th and so on. Never throws.
 */
export function patchFrameworks(profiler: Host, message: IncomingMessage | undefined): void {
  const server = (message?.socket as { server?: Server } | undefined)?.server;
  const count = (requestCounts.get(server ?? profiler) ?? 0) + 1;
  if (count > LAST_LOOK) return;
  requestCounts.set(server ?? profiler, count);
  if (!Number.isInteger(Math.log2(count))) return;
  patching ??= {
    patches: new Patches(),
    currentVisit,
    noteCurrentError: (error) => noteError(currentVisit()?.request.message, error),
  };
  for (const framework of FRAMEWORKS) {
    try {
      if (message !== undefined) framework.patchServer?.(patching, message, server?.listeners('request') ?? []);
      watchLibraries(framework, patching, profiler.report);
    } catch (thrown) {
      profiler.report(thrown);
    }
  }
}

function watchLibraries(framework: Framework, patching: Patching, report: Host['report']): void {
  if (watched.has(framework) || framework.mayBeInUse?.() === false) return;
  watched.add(framework);
  for (const library of framework.libraries ?? []) {
    watchPackage(library, (module) => framework.patchModule?.(patching, module), report);
  }
}

/** Hooks each app that is made from now on, of the frameworks that tell of them. Returns a function that ends this. */
export function listenToFrameworks(report: Host['report']): () => void {
  return undoAll(FRAMEWORKS.flatMap((framework) => framework.listen?.(report) ?? []));
}

/** The route or error of a request, from the first framework that knows one. */
export function askFrameworks(question: 'route' | 'error', message: IncomingMessage): unknown {
  for (const framework of FRAMEWORKS) {
    const answer = framework[question]?.(message);
    if (answer !== undefined) return answer;
  }
  return undefined;
}
