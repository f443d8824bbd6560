import type { Profile } from '@splitwatch/core';
import { withoutIds } from '@splitwatch/runtime';
import { pathOf } from '../exchange/exchange.ts';
import type { ProfileSummary } from './profile-store.ts';
import { hasSeveralServers } from './restarts.ts';

/** A profile's attributes, or its summary. */
interface Described {
  method?: unknown;
  url?: unknown;
  route?: unknown;
  operation?: unknown;
}

/**
 * What requests of one kind have in common, such as `GET /users/:id`. Where no pattern is known, the segments of the
 * path that look like ids stand in for it. A profile that is not a request's has its `name`.
 */
function labelOf(name: string, { method, url, route, operation }: Described): string {
  if (typeof method !== 'string') return name;
  const path = typeof url === 'string' ? withoutIds(pathOf(url)) : undefined;
  const pattern = typeof route === 'string' ? route : path;
  if (pattern === undefined) return name;
  return typeof operation === 'string' ? `${method} ${pattern} (${operation})` : `${method} ${pattern}`;
}

export function routeLabel({ name, attributes }: Profile): string {
  return labelOf(name, attributes);
}

/** Such as `GET /users/:id [api.js]`. */
export function withServer(label: string, server: string | undefined): string {
  return server === undefined ? label : `${label} [${server}]`;
}

export type Labeller = (summary: ProfileSummary) => string;

/** Gives the label of each request in a store. That names its server, if the store has several. */
export function labellerFor(stored: ProfileSummary[]): Labeller {
  const namesServers = hasSeveralServers(stored);
  return (summary) => withServer(labelOf(summary.name, summary), namesServers ? summary.server : undefined);
}
