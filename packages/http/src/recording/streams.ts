import type { Head, Incoming } from '../exchange/exchange.ts';

/** Events, lines of JSON, a camera's frames, and sound or video, which a player reads at its own pace. */
const STREAM_TYPE =
  /^\s*(?:text\/event-stream|multipart\/x-mixed-replace|application\/(?:(?:x-)?(?:ndjson|jsonl)|json-seq|stream\+json)|audio\/|video\/)/i;
/** The long poll of Socket.IO. */
const LONG_POLL = /[?&]EIO=\d+&transport=polling/;

/** The head of a response that has begun. */
export type SentHead = Pick<Head, 'status' | 'get'>;

/**
 * Whether a response stays open by design, so that its duration says nothing of its speed. `isUnfinished` means that the
 * app had not ended it.
 */
export function isStream(
  { method, url, headers }: Incoming,
  head: SentHead | undefined,
  isUnfinished: boolean,
): boolean {
  if (head !== undefined && head.status >= 300) return false;
  if (method === 'GET' && LONG_POLL.test(url)) return true;
  // Node holds the head back until the first event.
  if (head === undefined) return headers.accept === 'text/event-stream';
  const type = head.get('content-type') ?? '';
  if (STREAM_TYPE.test(type)) return true;
  // Such as the tail of a log. A page or a download that the client gave up on is just slow.
  const isOpenEnded = head.get('content-length') === undefined && head.get('content-disposition') === undefined;
  return isUnfinished && isOpenEnded && /^(?:text\/plain|$)/i.test(type);
}
