import type { Transform } from 'node:stream';
import { type Head, isHtml, isNavigation } from '../exchange/exchange.ts';
import { dropCarried, pageRedirects } from '../recording/redirects.ts';
import type { Visit } from '../recording/visit.ts';
import { toolbarTag } from '../toolbar/script.ts';
import { type BodySink, decoderFor, PageFilter } from './page-filter.ts';
import { policyObstacle, scriptNonce } from './script-policy.ts';

/** They describe bytes that we no longer send. */
const VALIDATORS = ['etag', 'content-md5', 'content-digest', 'repr-digest', 'digest'];
/** A CDN obeys these over Cache-Control. */
const CDN_CACHING = ['surrogate-control', 'cdn-cache-control'];

/** How to add the toolbar to a response, should its body turn out to be a whole page. */
export interface PageChange {
  filter(sink: BodySink): PageFilter;
  /** Makes the headers fit the changed body. */
  apply(head: Head): void;
  /** Makes them fit the body, unpacked, whether it is changed or not. False where it must stay as it is instead. */
  applyEarly(head: Head): boolean;
  readonly isEncoded: boolean;
}

/** Whether the request could be a browser's for a page to show. */
export function wantsPage({ profiler, request: { method, headers } }: Visit): boolean {
  if (!profiler.toolbar || method === 'HEAD' || headers.range !== undefined) return false;
  if (headers['x-requested-with'] === 'XMLHttpRequest') return false;
  const destination = headers['sec-fetch-dest'];
  return destination === undefined || destination === 'document' || headers['sec-fetch-mode'] === 'navigate';
}

/** Undefined where the headers show that the response must stay as it is. */
export function planPageChange(visit: Visit, head: Head): PageChange | undefined {
  if (!visit.isShown || !isHtml(head.get('content-type')) || !hasPage(head)) return undefined;
  const encoding = head.get('content-encoding') ?? 'identity';
  const decoder: (() => Transform) | undefined = decoderFor(encoding);
  const explain = (reason: string): undefined =>
    void visit.scope?.problem('no-toolbar', `This page has no toolbar, since ${reason}`);
  if (decoder === undefined && encoding !== 'identity') return explain('its Content-Encoding cannot be unpacked');
  // On such a page, as on Express's own error page, our script would only log a violation.
  const obstacle = policyObstacle(head);
  if (obstacle !== undefined) return explain(obstacle);
  const { request } = visit;
  const tag = toolbarTag(visit.profiler.basePath, visit.id, pageRedirects(request), scriptNonce(head));
  const onFragment = (): void => {
    if (isNavigation(request)) explain('it does not start with <!doctype html> or <html>');
  };
  const fit = (changed: Head, added: number | undefined): void => {
    const length = changed.get('content-length');
    if (length !== undefined && added !== undefined) changed.set('Content-Length', String(Number(length) + added));
    else changed.remove('content-length');
    if (decoder !== undefined) changed.remove('content-encoding');
    for (const name of [...VALIDATORS, ...CDN_CACHING]) changed.remove(name);
    const noTransform = /no-transform/i.test(changed.get('cache-control') ?? '');
    changed.set('Cache-Control', noTransform ? 'no-store, no-transform' : 'no-store');
    dropCarried(request, changed);
  };
  return {
    isEncoded: decoder !== undefined,
    filter: (sink) => new PageFilter(tag, decoder?.(), sink, onFragment),
    apply: (changed) => fit(changed, decoder === undefined ? tag.length : undefined),
    applyEarly(changed): boolean {
      const possible = changed.get('etag') === undefined || isNavigation(request);
      if (possible) fit(changed, undefined);
      else explain('its headers, with an ETag, were sent before its body showed it to be a page');
      return possible;
    },
  };
}

function hasPage(head: Head): boolean {
  const { status } = head;
  if (status < 200 || (status >= 204 && status <= 206) || (status >= 300 && status < 400)) return false;
  return !/^\s*attachment/i.test(head.get('content-disposition') ?? '');
}
