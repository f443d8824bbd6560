import type { Transform } from 'node:stream';
import type { Head } from '../exchange/exchange.ts';
import { carriedIds, dropCarried } from '../recording/redirects.ts';
import type { Visit } from '../recording/visit.ts';
import { toolbarTag } from '../toolbar/script.ts';
import { type BodySink, decoderFor, PageFilter } from './page-filter.ts';

const HTML = /^\s*text\/html\s*(?:;|$)/i;
/** They describe bytes that we no longer send. */
const VALIDATORS = ['etag', 'content-md5', 'content-digest', 'repr-digest', 'digest'];
/** A CDN obeys these over Cache-Control. */
const CDN_CACHING = ['surrogate-control', 'cdn-cache-control'];

/** How to add the toolbar to a response, should its body turn out to be a whole page. */
export interface PageChange {
  filter(sink: BodySink): PageFilter;
  /** Makes the headers fit the changed body. With `certain` false, they fit the body whether changed or not. */
  apply(head: Head, certain: boolean): void;
  readonly isEncoded: boolean;
}

/** Whether the request could be a browser's for a page to show. */
export function wantsPage({ profiler, request: { method, headers } }: Visit): boolean {
  if (!profiler.toolbar || method === 'HEAD' || headers.range !== undefined) return false;
  if (headers['x-requested-with'] === 'XMLHttpRequest') return false;
  const destination = headers['sec-fetch-dest'];
  return destination === undefined || destination === 'document' || headers['sec-fetch-mode'] === 'navigate';
}

export function isHtml(contentType: string | null | undefined): boolean {
  return HTML.test(contentType ?? '');
}

/** Undefined where the headers show that the response must stay as it is. */
export function planPageChange(visit: Visit, head: Head): PageChange | undefined {
  if (!visit.isShown || !isHtml(head.get('content-type')) || !hasPage(head)) return undefined;
  const encoding = head.get('content-encoding') ?? 'identity';
  const decoder: (() => Transform) | undefined = decoderFor(encoding);
  if (decoder === undefined && encoding !== 'identity') return undefined;
  const sources = scriptSources(head.get('content-security-policy') ?? '');
  // A page that allows no script, as Express's own error page, would only log a violation.
  if (sources.some((list) => list === '' || list === "'none'")) return undefined;
  const nonce = /'nonce-([\w+/-]+={0,2})'/.exec(sources.join(' '))?.[1];
  const tag = toolbarTag(visit.profiler.basePath, visit.id, carriedIds(visit.request), nonce);
  return {
    isEncoded: decoder !== undefined,
    filter: (sink) => new PageFilter(tag, decoder?.(), sink),
    apply(changed, certain): void {
      const length = changed.get('content-length');
      if (length !== undefined && certain && decoder === undefined) {
        changed.set('Content-Length', String(Number(length) + tag.length));
      } else if (length !== undefined) {
        changed.remove('content-length');
      }
      if (decoder !== undefined) changed.remove('content-encoding');
      for (const name of [...VALIDATORS, ...CDN_CACHING]) changed.remove(name);
      const noTransform = /no-transform/i.test(changed.get('cache-control') ?? '');
      changed.set('Cache-Control', noTransform ? 'no-store, no-transform' : 'no-store');
      dropCarried(visit.request, changed);
    },
  };
}

function hasPage(head: Head): boolean {
  const { status } = head;
  if (status < 200 || (status >= 204 && status <= 206) || (status >= 300 && status < 400)) return false;
  return !/^\s*attachment/i.test(head.get('content-disposition') ?? '');
}

/** For each policy in the header that restricts scripts, the sources that it allows. */
function scriptSources(header: string): string[] {
  return header.split(',').flatMap((policy) => {
    for (const name of ['script-src-elem', 'script-src', 'default-src']) {
      const sources = new RegExp(`(?:^|;)\\s*${name}(?![\\w-])([^;]*)`, 'i').exec(policy)?.[1];
      if (sources !== undefined) return sources.trim();
    }
    return [];
  });
}
