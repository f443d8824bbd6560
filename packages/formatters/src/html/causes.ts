import type { LeadCause } from '../causes/lead.ts';
import { causeWords, isFailure, whereWords } from '../causes/wording.ts';
import { callSite } from './frames.ts';
import { type Context, text } from './markup.ts';

/** `where` gives the HTML that says which routes or children had a cause. */
export function causesHtml(
  causes: readonly LeadCause[],
  context: Pick<Context, 'editor'>,
  where: (cause: LeadCause) => string = (cause) => text(whereWords(cause)),
): string {
  const line = (html: string): string => html && `<div class="sw-text">${html}</div>`;
  return causes
    .map((cause) => {
      const { title, cost, detail } = causeWords(cause);
      const callers = (cause.callers ?? []).map((frame) => callSite(frame, context, frame.place)).join('');
      return (
        `<div class="sw-cause${isFailure(cause) ? ' sw-failure' : ''}"><div class="sw-text"><b>${text(title)}</b> <i>${text(cost)}</i></div>` +
        `${line(text(detail))}${line(where(cause))}${callSite(cause.location, context, cause.place)}${callers}</div>`
      );
    })
    .join('');
}
