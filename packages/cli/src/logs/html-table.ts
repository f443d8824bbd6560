import type { Entry } from '@splitwatch/eventlog';
import { RANKS, timeFormatter } from '@splitwatch/eventlog/internal';
import { tokensCss } from '@splitwatch/formatters/internal';
import { type ErrorValue, escapeHtml, type Frame, inlineValue, plural, type Value } from '@splitwatch/runtime';
import { logTableCss } from '../assets.ts';
import { type Setting, visibleLines, withShownAttributes } from './log-format.ts';

type Tone = 'error' | 'warning' | 'plain' | 'debug';

const html = (text: string): string => escapeHtml(visibleLines(text));

function toneOf(rank: number): Tone {
  if (rank <= RANKS.error) return 'error';
  if (rank <= RANKS.warning || rank === RANKS.failed_audit) return 'warning';
  return rank <= RANKS.info ? 'plain' : 'debug';
}

function place({ function: name, file, line }: Frame): string {
  return [name, file ? `${file}:${line}` : `line ${line}`].filter(Boolean).join(' ');
}

function stacksOf(value: Value | undefined): string[] {
  const error = value as ErrorValue | null | undefined;
  return error?.$type === 'Error' && typeof error.stack === 'string' ? [error.stack, ...stacksOf(error.cause)] : [];
}

function messageHtml({ message, attributes, location, stackTrace = [] }: Entry): string {
  const details = Object.entries(attributes).map(
    ([key, value]) => `<span><i>${html(key)}</i> ${html(inlineValue(value))}</span>`,
  );
  if (location !== undefined) details.push(`<span><i>at</i> ${html(place(location))}</span>`);
  const stack = [...stackTrace.map((frame) => `at ${place(frame)}`), ...Object.values(attributes).flatMap(stacksOf)];
  return (
    html(message) +
    (details.length > 0 ? `<div>${details.join(' ')}</div>` : '') +
    (stack.length > 0 ? `<details><summary>Stack</summary><pre>${html(stack.join('\n'))}</pre></details>` : '')
  );
}

function pageStart({ title, timeZone = 'UTC' }: Setting): string {
  const headings = [`Time (${timeZone})`, 'Level', 'Source', 'Category', 'Message'];
  return `<!doctype html>
<html lang="en" class="splitwatch"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${html(title)} · splitwatch</title><style>${tokensCss()}${logTableCss()}</style></head>
<body><h1>${html(title)}</h1>
<table><thead><tr>${headings.map((heading) => `<th scope="col">${html(heading)}</th>`).join('')}</tr></thead><tbody>
`;
}

/** The counts are known only at the end. The stylesheet lifts them to the top. */
function pageEnd({ error, warning, plain, debug }: Record<Tone, number>): string {
  const facts = [`<span>${plural(error + warning + plain + debug, 'entry', 'entries')}</span>`];
  if (error > 0) facts.push(`<b class="error">${plural(error, 'error')}</b>`);
  if (warning > 0) facts.push(`<b class="warning">${plural(warning, 'warning')}</b>`);
  if (error + warning > 0) facts.push('<label><input type="checkbox"> Only errors and warnings</label>');
  return `</tbody></table>\n<p>${facts.join(' ')}</p></body></html>\n`;
}

/** A self-contained page without scripts. */
export async function* htmlTable(entries: AsyncIterable<Entry>, setting: Setting): AsyncGenerator<string, void> {
  const showTime = timeFormatter('YYYY-MM-DD HH:mm:ss.SSS', { timeZone: setting.timeZone });
  const showMessage = withShownAttributes(messageHtml);
  const counts = { error: 0, warning: 0, plain: 0, debug: 0 };
  let start = pageStart(setting);
  for await (const entry of entries) {
    const tone = toneOf(entry.rank);
    counts[tone]++;
    const labels = [entry.level, entry.source, entry.category].map(html).join('</td><td>');
    yield `${start}<tr class="${tone}"><td>${showTime(entry.time)}</td><td>${labels}</td><td>${showMessage(entry)}</td></tr>\n`;
    start = '';
  }
  yield start + pageEnd(counts);
}
