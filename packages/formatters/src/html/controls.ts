import type { Profile } from '../profile.ts';

const MAX_CHOICES = 20;

/** The standalone page's filters. They stay hidden until its script runs. */
export function controlsHtml({ messages, spans }: Profile): string {
  const levels = [...new Set(messages.map(({ verbosity }) => verbosity))]
    .sort((a, b) => a - b)
    .slice(0, -1)
    .slice(0, MAX_CHOICES);
  const select = (name: string, label: string, choices: [value: number, label: string][]): string =>
    `<label>${label} <select name="${name}"><option value="">all</option>${choices.map(([value, title]) => `<option value="${value}">${title}</option>`).join('')}</select></label>`;
  const controls = [
    '<input type="search" name="text" placeholder="Filter: text, or -text to exclude" aria-label="Filter" aria-keyshortcuts="/">',
    '<label><input type="checkbox" name="errors"> Errors only</label>',
    spans.length > 0 &&
      select('duration', 'Spans', [
        [0.1, '≥ 100 µs'],
        [1, '≥ 1 ms'],
        [10, '≥ 10 ms'],
        [100, '≥ 100 ms'],
      ]),
    levels.length > 0 &&
      select(
        'verbosity',
        'Verbosity',
        levels.map((level) => [level, `≤ ${level}`]),
      ),
  ];
  return `<form class="sw-controls" role="search" autocomplete="off" hidden>${controls.filter(Boolean).join('')}</form>`;
}

/** The waterfall's zoom, hidden in the same way. */
export const ZOOM =
  '<div class="sw-zoom" hidden><span>Drag across the bars to zoom</span>' +
  '<button type="button" data-zoom="in" aria-label="Zoom in">+</button>' +
  '<button type="button" data-zoom="out" aria-label="Zoom out">−</button>' +
  '<button type="button" data-zoom="earlier" aria-label="Earlier">←</button>' +
  '<button type="button" data-zoom="later" aria-label="Later">→</button>' +
  '<button type="button" data-zoom="reset">Reset</button></div>';
