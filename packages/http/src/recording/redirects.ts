// A redirect's profile travels as its id in a cookie, so whichever instance serves the next page can show it.
import { REDIRECTS_COOKIE, readCookie, setCookie } from '../exchange/cookies.ts';
import { type Head, type Incoming, isHtml, isNavigation } from '../exchange/exchange.ts';
import { isProfileId } from '../stores/ids.ts';

const MAX_CARRIED = 10;
const MAX_AGE_MS = 5 * 60 * 1000;
/** What a browser asks for on the way to a page, unlike an image or a script. */
const LEADS_TO_PAGE = /^(?:document|i?frame|empty)$/;

/** Starts the id of a redirect that is carried only for its messages. The page that made the call lists it. */
const OF_A_CALL = /^~/;

function carried(request: Incoming): string[] {
  const items = readCookie(request, REDIRECTS_COOKIE)?.split('.') ?? [];
  return items.filter((item) => isProfileId(item.replace(OF_A_CALL, ''))).slice(-MAX_CARRIED);
}

/** The ids of the redirects whose messages are due here, oldest first. */
export function carriedIds(request: Incoming): string[] {
  return carried(request).map((item) => item.replace(OF_A_CALL, ''));
}

/** Those that led to this page, for its toolbar. */
export function pageRedirects(request: Incoming): string[] {
  return carried(request).filter((item) => !OF_A_CALL.test(item));
}

/** Whether any client may be on its way to a page. */
export function leadsToPage({ method, headers }: Incoming): boolean {
  return method !== 'HEAD' && LEADS_TO_PAGE.test(String(headers['sec-fetch-dest'] ?? 'document'));
}

/** Whether a browser is on its way to a page whose toolbar will list the redirects. */
export function leadsToToolbar(request: Incoming): boolean {
  return request.method !== 'HEAD' && (isNavigation(request) || isPageSwap(request));
}

/** Whether Turbo or htmx is fetching a whole page, to swap it in now. */
function isPageSwap({ headers }: Incoming): boolean {
  if (headers['x-turbo-request-id'] === undefined && headers['hx-boosted'] === undefined) return false;
  return headers['turbo-frame'] === undefined && headers['x-sec-purpose'] === undefined;
}

export function isRedirect(head: Head): boolean {
  return head.status >= 300 && head.status <= 308 && head.status !== 304 && head.get('location') !== undefined;
}

/** Adds a redirect's profile to those that the browser carries. */
export function carryRedirect(request: Incoming, head: Head, id: string): void {
  const ids = [...carried(request), leadsToToolbar(request) ? id : `~${id}`].slice(-MAX_CARRIED);
  head.append('Set-Cookie', setCookie(request, REDIRECTS_COOKIE, ids.join('.'), MAX_AGE_MS));
}

/** For a page that shows them, so that the next one does not. */
export function dropCarried(request: Incoming, head: Head): void {
  if (readCookie(request, REDIRECTS_COOKIE) === undefined) return;
  if (head.get('set-cookie')?.includes(`${REDIRECTS_COOKIE}=;`)) return;
  head.append('Set-Cookie', setCookie(request, REDIRECTS_COOKIE, '', 0));
}

/**
 * A page that Turbo or htmx fetches to swap in gets no script. This tells the toolbar that is there to follow it, and
 * of the redirects that led to it.
 */
export function markNavigation(request: Incoming, head: Head): void {
  if (!isPageSwap(request) || !isHtml(head.get('content-type'))) return;
  head.set('X-Splitwatch-Navigation', ['page', ...pageRedirects(request)].join(' '));
  dropCarried(request, head);
}
