import { escapeHtml, type Frame, plural } from '@splitwatch/runtime';
import { functionOf, placeOf } from '../view/message-view.ts';
import { editorUrl } from './editor.ts';
import { type Context, some, text } from './markup.ts';

const MAX_STACK = 1_000_000;

function placeHtml(frame: Frame, { editor }: Pick<Context, 'editor'>, shown = placeOf(frame)): string {
  const place = placeOf(frame);
  const title = shown === place ? '' : ` title="${text(place)}"`;
  const url = editorUrl(editor, frame);
  return url ? `<a href="${escapeHtml(url)}"${title}>${text(shown)}</a>` : `<span${title}>${text(shown)}</span>`;
}

export function sourceHtml(frame: Frame | undefined): string {
  return frame?.text ? `<code class="sw-source">${text(frame.text, 500)}</code>` : '';
}

/** `at addItem src/cart.ts:43:7`, with the whole path as a tooltip, and the line of source if the frame has it. */
export function callSite(frame: Frame | undefined, context: Pick<Context, 'editor'>, place?: string): string {
  if (frame === undefined) return '';
  const shown = place ?? placeOf(frame).split(/[\\/]/).slice(-2).join('/');
  return `<div class="sw-site">at ${frame.function && `${text(functionOf(frame))} `}${placeHtml(frame, context, shown)}</div>${sourceHtml(frame)}`;
}

export function stackHtml(frames: readonly Frame[], context: Context, open: boolean): string {
  const rows = some(frames, MAX_STACK, 'frame', (frame, index) => {
    const variables = some(
      Object.entries(frame.variables ?? {}),
      MAX_STACK,
      'variable',
      ([name, value]) => `<div class="sw-variable"><span class="sw-key">${text(name)}</span> = ${text(value)}</div>`,
    );
    return `<div class="sw-frame"><span class="sw-key">#${index}</span> <b>${text(functionOf(frame))}</b> ${placeHtml(frame, context)}</div>${variables}`;
  });
  return `<details class="sw-trace"${open ? ' open' : ''}><summary>Stack trace, ${plural(frames.length, 'frame')}</summary><div class="sw-branch">${rows}</div></details>`;
}
