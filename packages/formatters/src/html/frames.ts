import { escapeHtml, type Frame, plural } from '@splitwatch/runtime';
import { functionOf, placeOf } from '../view/message-view.ts';
import { editorUrl } from './editor.ts';
import { type Context, some, text } from './markup.ts';

const MAX_STACK = 1_000_000;

function placeHtml(frame: Frame, { editor }: Context, short: boolean): string {
  const place = placeOf(frame);
  const shown = short ? place.split(/[\\/]/).slice(-2).join('/') : place;
  const title = shown === place ? '' : ` title="${text(place)}"`;
  const url = editorUrl(editor, frame);
  return url ? `<a href="${escapeHtml(url)}"${title}>${text(shown)}</a>` : `<span${title}>${text(shown)}</span>`;
}

/** `at addItem src/cart.ts:43:7`, with the whole path as a tooltip. */
export function callSite(frame: Frame | undefined, context: Context): string {
  if (frame === undefined) return '';
  return `<div class="sw-site">at ${frame.function && `${text(functionOf(frame))} `}${placeHtml(frame, context, true)}</div>`;
}

export function stackHtml(frames: readonly Frame[], context: Context, open: boolean): string {
  const rows = some(frames, MAX_STACK, 'frame', (frame, index) => {
    const variables = some(
      Object.entries(frame.variables ?? {}),
      MAX_STACK,
      'variable',
      ([name, value]) => `<div class="sw-variable"><span class="sw-key">${text(name)}</span> = ${text(value)}</div>`,
    );
    return `<div class="sw-frame"><span class="sw-key">#${index}</span> <b>${text(functionOf(frame))}</b> ${placeHtml(frame, context, false)}</div>${variables}`;
  });
  return `<details class="sw-trace"${open ? ' open' : ''}><summary>Stack trace, ${plural(frames.length, 'frame')}</summary><div class="sw-branch">${rows}</div></details>`;
}
