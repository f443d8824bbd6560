import { element, figure, span } from './dom.ts';
import type { RunningRequest, StatusLine } from './protocol.ts';

/** The status lines of one running request. */
export function progressCard({ name, age, lines }: RunningRequest): HTMLElement {
  const title = element('header', {}, span('name', name), span('figure', `${(age / 1000).toFixed(1)} s`));
  return element('div', { class: 'job' }, title, ...lines.map(statusLine));
}

function statusLine({ message, done, total }: StatusLine): HTMLElement {
  const count = done === undefined ? '' : total === undefined ? figure(done) : `${figure(done)} / ${figure(total)}`;
  const bar =
    total !== undefined &&
    element('progress', { max: String(total || 1), value: String(total === 0 ? 1 : done), 'aria-label': message });
  return element('div', { class: 'line' }, span('name', message), span('figure', count), bar);
}
