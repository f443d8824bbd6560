import type { IncomingMessage } from 'node:http';
import type { Library, LoadedModule, Patches } from '@splitwatch/runtime';

/** What the declarations use of a request on its way through the app. */
interface CurrentVisit {
  readonly request: { readonly message: IncomingMessage | undefined };
  readonly graphql?: { noteError(error: object): void } | undefined;
}

/** What a framework's declaration patches with. The process has one, and its patches stay. */
export interface Patching {
  readonly patches: Patches;
  /** That of the current async flow. */
  currentVisit(): CurrentVisit | undefined;
  /** Gives an error to the request of the current async flow. */
  noteCurrentError(error: unknown): void;
}

/** How we learn the routes and errors that one framework tells no middleware. Every member is optional. */
export interface Framework {
  /** The packages whose files `patchModule` wants. */
  readonly libraries?: readonly Library[];
  /** False while the process cannot be using it, which spares it the search for the libraries. */
  mayBeInUse?(): boolean;
  /** Patches the classes of one copy. */
  patchModule?(patching: Patching, module: LoadedModule): void;
  /** Patches what no file exports, such as a bundled copy. It is called for a few of each server's first requests. */
  patchServer?(patching: Patching, message: IncomingMessage, requestListeners: unknown[]): void;
  /** Hears of new apps through a diagnostics channel, where no middleware is mounted. Gives a function that stops this. */
  listen?(report: (error: unknown) => void): () => void;
  /** The pattern of the route that it chose for a request. */
  route?(message: IncomingMessage): string | undefined;
  /** An error that it has kept on a request. */
  error?(message: IncomingMessage): unknown;
}
