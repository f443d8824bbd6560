import { withoutIds } from '@splitwatch/runtime';
import { pathOf } from '../exchange/exchange.ts';
import type { ProfileSummary } from './profile-store.ts';
import { hasSeveralServers } from './restarts.ts';

const MAX_PATHS = 100_000;

/** A profile's attributes, or its summary. */
interface Described {
  method?: unknown;
  url?: unknown;
  route?: unknown;
  operation?: unknown;
  server?: unknown;
}

/**
 * What requests of one kind have in common, such as `GET /users/:id`. Where no pattern is known, the segments of the
 * path that look like ids stand in for it. A profile that is not a request's has its `name`.
 */
export function labelOf(name: string, { method, url, route, operation }: Described): string {
  if (typeof method !== 'string') return name;
  const path = typeof url === 'string' ? withoutIds(pathOf(url)) : undefined;
  const pattern = typeof route === 'string' ? route : path;
  if (pattern === undefined) return name;
  return typeof operation === 'string' ? `${method} ${pattern} (${operation})` : `${method} ${pattern}`;
}

/** Such as `GET /users/:id [api.js]`. */
export function withServer(label: string, server: string | undefined): string {
  return server === undefined ? label : `${label} [${server}]`;
}

/** What a request's row depends on. */
export interface Filing {
  label: string;
  /** The label that it would have without its pattern. Given only if it has one. */
  pathLabel?: string | undefined;
  server?: string | undefined;
}

export function filingOf(name: string, described: Described): Filing {
  const { route, server } = described;
  return {
    label: labelOf(name, described),
    pathLabel: typeof route === 'string' ? labelOf(name, { ...described, route: undefined }) : undefined,
    server: typeof server === 'string' ? server : undefined,
  };
}

/** The rows of several servers. A proxy knows no patterns, so it borrows the one that another server had for a path. */
export class ServerRows {
  readonly #patterns = new Map<string, string>();

  learn({ label, pathLabel }: Filing): void {
    if (pathLabel !== undefined && this.#patterns.size < MAX_PATHS) this.#patterns.set(pathLabel, label);
  }

  labelOf({ label, pathLabel, server }: Filing): string {
    const borrowed = pathLabel === undefined && server !== undefined ? this.#patterns.get(label) : undefined;
    return withServer(borrowed ?? label, server);
  }
}

export type Labeller = (summary: ProfileSummary) => string;

/** Gives the label of each request in a store. That names its server, if the store has several. */
export function labellerFor(stored: ProfileSummary[]): Labeller {
  if (!hasSeveralServers(stored)) return (summary) => labelOf(summary.name, summary);
  const rows = new ServerRows();
  for (const summary of stored) rows.learn(filingOf(summary.name, summary));
  return (summary) => rows.labelOf(filingOf(summary.name, summary));
}
