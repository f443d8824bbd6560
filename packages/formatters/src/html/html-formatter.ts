import { aBoolean, type Check, checkOptions, formatCount, isRecord } from '@splitwatch/runtime';
import { viewSampled } from '../call-tree/sampled-view.ts';
import { requireProfile } from '../options.ts';
import type { OutputFormatter, Profile } from '../profile.ts';
import { readBenchmark } from '../view/benchmark.ts';
import { CHILDREN_TITLE, viewChildren } from '../view/children.ts';
import { viewRoutes } from '../view/routes.ts';
import { attributesOf, droppedNote, EMPTY, isEmpty } from '../view/summary.ts';
import type { Table } from '../view/table.ts';
import { caseNotes, caseTable, timerTable } from '../view/timer-table.ts';
import { unexplainedTime } from '../view/unsampled.ts';
import { flameScript, fragmentScript, pageScript } from './assets.ts';
import { controlsHtml, ZOOM } from './controls.ts';
import { aNonce, documentHtml } from './document.ts';
import { anEditor } from './editor.ts';
import { hasFlameGraph } from './flame.ts';
import { type Context, MAX_LIST, note, section, some, text } from './markup.ts';
import { messagesHtml } from './messages.ts';
import { findingsHtml, problemsHtml, summaryHtml } from './overview.ts';
import { sampledHtml, timeHtml } from './sampled.ts';
import { tableHtml } from './table.ts';
import { propertyTrees } from './values.ts';
import { waterfallHtml } from './waterfall.ts';

export interface HtmlFormatterOptions {
  /** Gives a whole page, with filtering, sorting and zoom, instead of a fragment to put in a page of yours. */
  standalone?: boolean;
  /** The nonce of the page's Content Security Policy, for the report's `<style>` and `<script>`. */
  nonce?: string;
  /** A CSS colour for each verbosity: `{ 1: 'crimson', 2: '#d97706' }`. */
  verbosityColors?: Record<number, string>;
  /**
   * Where file positions link to: `'vscode'` (the default), `'cursor'`, `'zed'`, `'idea'`, `'webstorm'`, a URL with
   * `{file}`, `{line}` and `{column}` in it, or `false` for no links.
   */
  editor?: 'vscode' | 'cursor' | 'zed' | 'idea' | 'webstorm' | (string & {}) | false;
}

/** The stylesheet has this many group colours. */
const GROUP_COLORS = 8;
const MAX_CASES = 1000;
const MAX_ROWS = 2000;
const MAX_CHILD_REPORTS = 20;
const COLOR = /^(#[\da-f]{3,8}|[a-z]+|(rgba?|hsla?|hwb|(ok)?(lab|lch))\([\w\s.,%/+-]+\))$/i;
const aColorMap: Check = {
  accepts: "an object from verbosities to CSS colours, such as { 1: 'crimson' }",
  test: (value) =>
    isRecord(value) &&
    Object.entries(value).every(
      ([key, color]) => /^-?\d+(\.\d+)?$/.test(key) && typeof color === 'string' && COLOR.test(color),
    ),
};

/** A report for a browser. It is self-contained, and can be read without JavaScript. */
export class HtmlFormatter implements OutputFormatter {
  readonly #options: HtmlFormatterOptions;

  constructor(options: HtmlFormatterOptions = {}) {
    checkOptions('HtmlFormatter', options, {
      standalone: aBoolean,
      nonce: aNonce,
      verbosityColors: aColorMap,
      editor: anEditor,
    });
    this.#options = { ...options, verbosityColors: { ...options.verbosityColors } };
  }

  generateOutput(profile: Profile): string {
    requireProfile('HtmlFormatter', profile);
    const { standalone = false, nonce, verbosityColors = {}, editor = 'vscode' } = this.#options;
    const id = `sw-${hash(JSON.stringify([profile.id.slice(0, 200), profile.startedAt, profile.duration, profile.spans.length, verbosityColors]))}`;
    const colors = new Map<string, string>();
    const colorOf = (group: string): string => {
      if (!colors.has(group)) colors.set(group, `sw-c${colors.size % GROUP_COLORS}`);
      return colors.get(group) as string;
    };
    const css = Object.entries(verbosityColors).map(
      ([verbosity, color]) => `.${id} .sw-level[data-v="${verbosity}"] b{--sw-color:${color}}`,
    );
    const body = bodyHtml(profile, { id, editor, colorOf }, standalone);
    return documentHtml({
      title: profile.name,
      body,
      standalone,
      nonce,
      scope: id,
      css: css.join(''),
      script: (standalone ? pageScript() : fragmentScript()) + (hasFlameGraph(body) ? flameScript() : ''),
    });
  }
}

function bodyHtml(profile: Profile, context: Context, standalone: boolean): string {
  const { findings, problems, timers, spans, messages } = profile;
  const benchmark = readBenchmark(profile);
  const attributes = attributesOf(profile);
  const dropped = droppedNote(profile);
  const sampled = profile.sampled && viewSampled(profile.sampled);
  const counted = (title: string, items: readonly unknown[], content: () => string): string =>
    items.length === 0 ? '' : section(title, formatCount(items.length), content());
  const { routes = [], children = [] } = profile;
  const family = viewChildren(children, MAX_ROWS, MAX_CHILD_REPORTS);
  const tableSection = (title: string, items: unknown[], { table, notes }: { table: Table; notes: string[] }): string =>
    counted(title, items, () => tableHtml(table, title) + notes.map(note).join(''));
  return [
    summaryHtml(profile, standalone),
    sampled && timeHtml(sampled, context),
    tableSection('Routes', routes, viewRoutes(routes, MAX_ROWS)),
    tableSection(CHILDREN_TITLE, children, family),
    counted('Findings', findings, () => findingsHtml(profile, context)),
    counted('Problems', problems, () => problemsHtml(profile)),
    dropped && `<p class="sw-note sw-warn">${text(dropped)}</p>`,
    isEmpty(profile) && note(EMPTY),
    unexplainedTime(profile)?.map(note).join(''),
    sampled && sampledHtml(sampled, context, standalone ? 'flame-graph' : undefined),
    standalone && timers.length + spans.length + messages.length > 0 && controlsHtml(profile),
    benchmark &&
      counted(
        'Cases',
        benchmark.cases,
        () => tableHtml(caseTable(benchmark, Infinity), 'Cases') + caseNotes(benchmark, MAX_CASES).map(note).join(''),
      ),
    counted('Timers', timers, () =>
      tableHtml(timerTable(profile, benchmark, Infinity, 1000), 'Timers', context.colorOf),
    ),
    counted('Waterfall', spans, () => (standalone ? ZOOM : '') + waterfallHtml(profile, context)),
    counted('Messages', messages, () => messagesHtml(messages, context)),
    attributes.properties.length > 0 &&
      section(attributes.title, '', `<div class="sw-attributes">${propertyTrees(attributes.properties, 1)}</div>`),
    some(family.reports, MAX_LIST, 'report', (child, index) => {
      const body = bodyHtml(child, { ...context, id: `${context.id}-child${index}` }, false);
      return `<section class="sw-child">${body}</section>`;
    }),
  ]
    .filter(Boolean)
    .join('');
}

/** FNV-1a. */
function hash(key: string): string {
  let value = 0x811c9dc5;
  for (let index = 0; index < key.length; index++) value = Math.imul(value ^ key.charCodeAt(index), 0x01000193);
  return (value >>> 0).toString(36);
}
