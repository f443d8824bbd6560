import { escapeHtml, toError } from '@splitwatch/runtime';
import { isCrossOrigin } from '../../access/same-origin.ts';
import type { Answer, Incoming } from '../../exchange/exchange.ts';
import { cardAnswer, redirectAnswer } from '../answers.ts';
import { mainLinks } from '../markup.ts';
import type { ViewerContext } from '../viewer-context.ts';

/** Asks first, since others may share the store. */
export function clearPage(viewer: ViewerContext): Answer {
  const effect = viewer.archive.canRemove
    ? 'This removes all stored profiles, for everyone who shares the store.'
    : 'The store has no <code>clear()</code>, so its profiles are only hidden, until this process ends.';
  return cardAnswer(200, {
    title: 'Clear profiles',
    links: mainLinks(viewer),
    content: `<p>${effect}</p><form method="post" action="${viewer.basePath}/clear"><button>Clear</button></form>`,
  });
}

export async function clearStore(viewer: ViewerContext, request: Incoming): Promise<Answer> {
  const refuse = (status: number, reason: string): Answer =>
    cardAnswer(status, { title: 'Not cleared', links: mainLinks(viewer), content: `<p>${escapeHtml(reason)}</p>` });
  if (isCrossOrigin(request)) return refuse(403, 'The request came from a page of another origin.');
  return viewer.archive.clear().then(
    () => redirectAnswer(`${viewer.basePath}/`),
    (cause) => refuse(503, `The store failed: ${toError(cause).message}`),
  );
}
