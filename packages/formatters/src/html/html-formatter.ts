import { aBoolean, type Check, checkOptions, formatCount, isRecord } from '@splitwatch/runtime';
import { requireProfile } from '../options.ts';
import type { OutputFormatter, Profile } from '../profile.ts';
import { type Drawing, drawSections } from '../sections.ts';
import { caseNotes, caseTable, timerTable } from '../view/timer-table.ts';
import { flameScript, fragmentScript, pageScript } from './assets.ts';
import { causesHtml } from './causes.ts';
import { controlsHtml, ZOOM } from './controls.ts';
import { aNonce, documentHtml } from './document.ts';
import { anEditor } from './editor.ts';
import { flameHtml, hasFlameGraph } from './flame.ts';
import { type Context, MAX_LIST, note, section, some, text } from './markup.ts';
import { messagesHtml } from './messages.ts';
import { findingsHtml, problemsHtml, summaryHtml } from './overview.ts';
import { awaitsHtml, functionsHtml, linesHtml, timeHtml } from './sampled.ts';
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
  /** Paths of other reports, by their profiles' ids. An outgoing call whose `profileId` is among them links there. */
  profileLinks?: Record<string, string>;
}

/** The stylesheet has this many group colours. */
const GROUP_COLORS = 8;
const MAX_CASES = 1000;
const MAX_SPLITS = 1000;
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

const aPathMap: Check = {
  accepts: 'an object from ids to paths that start with a slash',
  test: (value) =>
    isRecord(value) && Object.values(value).every((path) => typeof path === 'string' && path.startsWith('/')),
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
      profileLinks: aPathMap,
    });
    this.#options = { ...options, verbosityColors: { ...options.verbosityColors } };
  }

  generateOutput(profile: Profile): string {
    requireProfile('HtmlFormatter', profile);
    const { standalone = false, nonce, verbosityColors = {}, editor = 'vscode', profileLinks } = this.#options;
    const id = `sw-${hash(JSON.stringify([profile.id.slice(0, 200), profile.startedAt, profile.duration, profile.spans.length, verbosityColors]))}`;
    const colors = new Map<string, string>();
    const colorOf = (group: string): string => {
      if (!colors.has(group)) colors.set(group, `sw-c${colors.size % GROUP_COLORS}`);
      return colors.get(group) as string;
    };
    const css = Object.entries(verbosityColors).map(
      ([verbosity, color]) => `.${id} .sw-level[data-v="${verbosity}"] b{--sw-color:${color}}`,
    );
    const body = bodyHtml(profile, { id, editor, colorOf, profileLinks }, standalone);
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

function bodyHtml(profile: Profile, context: Context, standalone: boolean, isChild = false): string {
  const { sections, childReports } = drawSections(profile, htmlDrawing(profile, context, standalone, isChild));
  const reports = some(childReports, MAX_LIST, 'report', (child, index) => {
    const body = bodyHtml(child, { ...context, id: `${context.id}-child${index}` }, standalone, true);
    return `<section class="sw-child">${body}</section>`;
  });
  return sections.join('') + reports;
}

function htmlDrawing(profile: Profile, context: Context, standalone: boolean, isChild: boolean): Drawing<string> {
  const headsPage = standalone && !isChild;
  const { findings, problems, timers, spans, messages } = profile;
  const counted = (title: string, count: number, html: string): string => section(title, formatCount(count), html);
  return {
    limits: { routes: MAX_ROWS, children: MAX_ROWS, childReports: MAX_CHILD_REPORTS },
    heading: () => summaryHtml(profile, headsPage),
    causes: (title, causes) => section(title, '', causesHtml(causes, context)),
    time: (_title, sampled) => timeHtml(sampled, context),
    table: (title, { table, notes }, total) =>
      counted(title, total, tableHtml(table, title) + notes.map(note).join('')),
    findings: (title) => counted(title, findings.length, findingsHtml(profile, context)),
    problems: (title) => counted(title, problems.length, problemsHtml(profile)),
    warning: (message) => `<p class="sw-note sw-warn">${text(message)}</p>`,
    note: (message, advice) => note(message) + (advice ? note(advice) : ''),
    functions: (title, sampled) => section(title, '', functionsHtml(sampled, context)),
    lines: (title, sampled) => section(title, '', linesHtml(sampled, context)),
    awaits: (title, sampled) => section(title, '', awaitsHtml(sampled, context)),
    flameGraph: (title, { calls }) => {
      const graph = flameHtml(calls, context);
      return graph && section(title, '', graph, headsPage ? 'flame-graph' : undefined);
    },
    filters: () => (standalone ? controlsHtml(profile) : ''),
    cases: (title, benchmark) => {
      const notes = caseNotes(benchmark, MAX_CASES).map(note).join('');
      return counted(title, benchmark.cases.length, tableHtml(caseTable(benchmark, Infinity), title) + notes);
    },
    timers: (title, benchmark) => {
      const table = timerTable(profile, benchmark, Infinity, MAX_SPLITS);
      return counted(title, timers.length, tableHtml(table, title, context.colorOf));
    },
    waterfall: (title) => counted(title, spans.length, (standalone ? ZOOM : '') + waterfallHtml(profile, context)),
    messages: (title) => counted(title, messages.length, messagesHtml(messages, context)),
    attributes: (title, properties) =>
      section(title, '', `<div class="sw-attributes">${propertyTrees(properties, 1)}</div>`),
  };
}

/** A short FNV-1a hash. */
function hash(key: string): string {
  let value = 0x811c9dc5;
  for (let index = 0; index < key.length; index++) value = Math.imul(value ^ key.charCodeAt(index), 0x01000193);
  return (value >>> 0).toString(36);
}
