import type { Answer } from '../exchange/exchange.ts';
import type { ProfileSummary } from '../stores/profile-store.ts';
import { answer, pageAnswer } from './answers.ts';
import { ago, mainLinks, text } from './markup.ts';
import type { ViewerContext } from './viewer-context.ts';

/** So often a page is drawn again without news, to keep its ages right. */
const REDRAW_MS = 10_000;

export interface LivePage {
  title: string;
  /** HTML that stays in place, such as a form. */
  top: string;
  /** HTML that is made again as requests arrive. */
  content(): string | Promise<string>;
}

/**
 * A page that follows the store. Its script asks for it again with `?seen=`, and gets 204 while the store lists the
 * same profiles. Asking the store, rather than being told, works whichever process recorded a request.
 */
export async function livePage(
  viewer: ViewerContext,
  query: URLSearchParams,
  summaries: ProfileSummary[],
  { title, top, content }: LivePage,
): Promise<Answer> {
  const hash = process.getBuiltinModule('node:crypto').createHash('sha256');
  const { failure } = viewer.archive;
  hash.update(`${Math.floor(Date.now() / REDRAW_MS)} ${failure?.at} ${summaries.map(({ id }) => id).join()}`);
  const version = hash.digest('hex').slice(0, 16);
  if (query.get('seen') === version) return answer(204, 'text/plain', '');
  const warning =
    failure && `<p class="error">A profile was not stored, ${ago(failure.at)}: ${text(failure.message)}</p>`;
  return pageAnswer(200, {
    title,
    links: {
      ...mainLinks(viewer),
      'Clear profiles': `${viewer.basePath}/clear`,
      ...(viewer.secret && { 'Sign out': `${viewer.basePath}/login` }),
    },
    content:
      `<h1>${title}</h1><p id="stale" class="error" role="status"></p>${top}` +
      `<div id="live" data-version="${version}">${warning ?? ''}${await content()}</div>`,
  });
}
