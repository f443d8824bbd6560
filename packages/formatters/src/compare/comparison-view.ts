import { formatCount, formatDuration } from '@splitwatch/runtime';
import { clip, notShown } from '../view/bounds.ts';
import { startOf } from '../view/summary.ts';
import type { ComparedProfile, Comparison } from './comparison.ts';
import { partTables, type RowLimits, type TitledTable, totalsTable } from './comparison-tables.ts';
import { TRIMMED_FROM } from './noise.ts';

const MAX_FAILURES = 100;
const FINDING_WORDS = { new: ['New', 'bad'], gone: ['Gone', 'good'], kept: ['In both', 'warn'] } as const;
const TONES = { slower: 'bad', faster: 'good', 'too noisy': 'warn', 'no change': 'good' } as const;

type Tone = 'bad' | 'good' | 'warn';

/** What every format says about a comparison, in this order. */
export interface ComparisonView {
  title: string;
  verdict: { text: string; tone: Tone };
  sides: string[];
  warnings: string[];
  totals: TitledTable[];
  findings: { word: string; tone: Tone; text: string }[];
  parts: TitledTable[];
  notes: string[];
}

function notesOn(comparison: Comparison, tables: TitledTable[]): (string | false)[] {
  const { before, after, basis, threshold, verdict, sampled, failedCases, duration } = comparison;
  const has = (title: string): boolean => tables.some((table) => table.title === title);
  const meanings = [
    basis === 'total' &&
      !duration &&
      'The duration does not count, since it may depend on when the program was stopped.',
    has('Timers') && `Times of timers are ${basis === 'total' ? 'totals' : 'per iteration'}.`,
    (has('Routes') || has('Jobs')) && 'Those of routes and jobs are for one request or job.',
    (has('Functions') || has('Awaits')) && 'Functions and awaits show self times.',
    Math.max(before.profiles, after.profiles) >= TRIMMED_FROM && 'Each figure is a mean without the greatest.',
    `A change counts when it passes the noise${threshold > 0 ? ` and ${threshold}%` : ''}.`,
  ];
  const cells = tables.flatMap(({ table }) => table.rows).flatMap((row) => row.cells.slice(1));
  return [
    ...failedCases
      .slice(0, MAX_FAILURES)
      .map((name) => `The case ${clip(name, 200)} failed, which counts as a regression.`),
    meanings.filter(Boolean).join(' '),
    tables.some(({ table }) => table.columns.some(({ title }) => title === 'Corrected')) &&
      "The corrected change decides. It leaves out what the machine's load, or another mix of URLs, explains.",
    cells.some(({ text }) => text.startsWith('~')) &&
      '~ marks noise that is assumed. To measure it, compare several profiles a side, as from run --repeat 5.',
    verdict !== 'slower' &&
      sampled?.functions.some(({ status }) => status === 'slower') === true &&
      'The running time as a whole does not count as slower, so no function counts as a regression.',
  ];
}

export function viewComparison(comparison: Comparison, limits: RowLimits, timerLimits: RowLimits): ComparisonView {
  const { before, after, basis, verdict, summary, findings, warnings = [] } = comparison;
  const side = (label: string, profile: ComparedProfile): string =>
    [
      `${label} ${clip(profile.name, 200)}`,
      startOf(profile),
      basis === 'total' && formatDuration(profile.duration),
      profile.profiles > 1 && `${formatCount(profile.profiles)} profiles`,
    ]
      .filter(Boolean)
      .join(' · ');
  const [totals, parts] = [totalsTable(comparison), partTables(comparison, limits, timerLimits)];
  const shown = findings.slice(0, Math.min(limits.most, 1000));
  const notes = [
    findings.length > shown.length && notShown(findings.length - shown.length, 'finding'),
    ...notesOn(comparison, [...totals, ...parts]),
  ];
  return {
    title: `Comparison of ${[...new Set([before.name, after.name])].map((name) => clip(name, 200)).join(' and ')}`,
    verdict: { text: clip(summary, 1000), tone: TONES[verdict] },
    sides: [side('Before:', before), side('After: ', after)],
    warnings,
    totals,
    findings: shown.map(({ status, finding }) => {
      const [word, tone] = FINDING_WORDS[status];
      return { word, tone, text: clip(finding.message, 400) };
    }),
    parts,
    notes: notes.filter((line) => line !== false),
  };
}
