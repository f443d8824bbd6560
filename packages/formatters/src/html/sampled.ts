import { clamp, escapeHtml, formatCount, formatDuration, formatPercent, plural } from '@splitwatch/runtime';
import type { Code } from '../call-tree/code.ts';
import { type HotSpot, hotRows } from '../call-tree/hot-spots.ts';
import { awaitRows, LINES_NOTE, type SampledView, shareText } from '../call-tree/sampled-view.ts';
import type { Phrase } from '../call-tree/time-split.ts';
import { notShown } from '../view/bounds.ts';
import { placeOf } from '../view/message-view.ts';
import { editorUrl } from './editor.ts';
import { sourceHtml } from './frames.ts';
import { type Context, note, text } from './markup.ts';

const FUNCTION_ROWS = 10;
const AWAIT_ROWS = 5;
const MAX_FOLDED_ROWS = 200;

function placeHtml({ place, location }: Code, { editor }: Context): string {
  if (!location) return '';
  const url = editorUrl(editor, location);
  const rest = `class="sw-place" title="${text(placeOf(location))}">${text(place)}`;
  return url ? `<a href="${escapeHtml(url)}" ${rest}</a>` : `<span ${rest}</span>`;
}

function phraseHtml(phrase: Phrase, context: Context): string {
  return phrase
    .map((part) => (typeof part === 'string' ? text(part) : `<b>${text(part.name)}</b> ${placeHtml(part, context)}`))
    .join('');
}

/** The bar, a line for each of its parts with the main cause, and the caveats. */
export function timeHtml({ parts, warning, caveats }: SampledView, context: Context): string {
  let x = 0;
  const rects = parts.map(({ kind, title, figure, share }) => {
    x += share;
    return `<rect class="sw-t-${kind}" x="${(x - share).toFixed(3)}%" width="${share.toFixed(3)}%" height="100%"><title>${title}: ${figure}</title></rect>`;
  });
  const legend = parts.map(
    ({ kind, title, hint, figure, share, cause }) =>
      `<li class="sw-t-${kind}"><span title="${text(hint)}">${title}</span> <span>${figure}</span> <i>${formatPercent(share)}</i> <span>${phraseHtml(cause, context)}</span></li>`,
  );
  const bar = parts.length > 0 ? `<svg aria-hidden="true">${rects.join('')}</svg><ul>${legend.join('')}</ul>` : '';
  const notes = [
    warning ? `<p class="sw-caveat">${text(warning)}</p>` : '',
    ...caveats.map((caveat) => `<p class="sw-faint">${text(caveat)}</p>`),
  ];
  return `<div class="sw-split-bar">${bar}${notes.join('')}</div>`;
}

/** The cells of a row, in the order of the list's head. */
function cellsHtml({ code, self, total, count, members, caller }: HotSpot, whole: number, context: Context): string {
  const called = caller ? `, mostly for ${phraseHtml([caller], context)}` : '';
  const aside = members ? `<i>${plural(members.length, 'function')}${called}</i>` : placeHtml(code, context);
  const times = count === undefined || count === 1 ? '' : ` <i>×${formatCount(count)}</i>`;
  const width = clamp((self / whole) * 100, 0, 100).toFixed(1);
  return (
    `<span class="sw-self-time">${formatDuration(self)}</span> ` +
    `<span class="sw-part"><svg aria-hidden="true"><rect width="${width}%" height="100%"/></svg><i>${shareText(self, whole)}</i></span> ` +
    `<i class="sw-total-time">${total === undefined ? '' : formatDuration(total)}</i> ` +
    `<span class="sw-code"><span>${text(code.name)}</span>${times} ${aside}${sourceHtml(code.location)}</span>`
  );
}

/** Shows the `first` rows, with `all` of them in a longer list that is folded away. */
function spotsHtml(
  title: string,
  hints: [self: string, total: string],
  [first, all]: [readonly (HotSpot & { isMember?: boolean })[], readonly (HotSpot & { isMember?: boolean })[]],
  omitted: number,
  { whole }: SampledView,
  context: Context,
): string {
  const rowsHtml = (rows: typeof first): string =>
    rows
      .map(
        (row) =>
          `<div class="sw-spot sw-k-${row.code.kind}${row.isMember ? ' sw-member' : ''}">${cellsHtml(row, whole, context)}</div>`,
      )
      .join('');
  const head = `<div class="sw-spot sw-head"><span title="${hints[0]}">Self</span> <span>Share</span> <span class="sw-total-time" title="${hints[1]}">${hints[1] && 'Total'}</span> <span class="sw-code">${title}</span></div>`;
  const more =
    all.length > first.length
      ? `<details><summary>Longer list</summary>${rowsHtml(all)}${omitted > 0 ? note(notShown(omitted, 'row')) : ''}</details>`
      : '';
  return `<div class="sw-spots">${head}<div class="sw-first">${rowsHtml(first)}</div>${more}</div>`;
}

export function functionsHtml(view: SampledView, context: Context): string {
  const { functions, least } = view;
  const rows = functions.reduce((sum, { members }) => sum + 1 + (members?.length ?? 0), 0);
  return spotsHtml(
    'Function, or package',
    ['The time in the function itself', 'With what it called'],
    [hotRows(functions, FUNCTION_ROWS, least), hotRows(functions, MAX_FOLDED_ROWS, 0)],
    rows - MAX_FOLDED_ROWS,
    view,
    context,
  );
}

export function linesHtml(view: SampledView, context: Context): string {
  const { lines } = view;
  const rows: [HotSpot[], HotSpot[]] = [lines.slice(0, FUNCTION_ROWS), lines.slice(0, MAX_FOLDED_ROWS)];
  const hint = 'The time on the line, without what it called';
  return spotsHtml('Line', [hint, ''], rows, lines.length - MAX_FOLDED_ROWS, view, context) + note(LINES_NOTE);
}

export function awaitsHtml(view: SampledView, context: Context): string {
  const list = spotsHtml(
    'Line',
    ['The time during which no deeper await was pending', 'From each await to its resumption'],
    [awaitRows(view, AWAIT_ROWS), view.awaits.slice(0, MAX_FOLDED_ROWS)],
    view.awaits.length - MAX_FOLDED_ROWS,
    view,
    context,
  );
  return list + (view.awaitNote ? note(view.awaitNote) : '');
}
