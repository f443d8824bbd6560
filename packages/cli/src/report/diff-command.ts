import { type Comparison, compareProfiles, formatComparison } from '@splitwatch/formatters';
import { escapeControls } from '@splitwatch/runtime';
import { type Command, chooseFormat, outputOptions, wrongValue } from '../command-line/command.ts';
import { inputsOf } from '../command-line/inputs.ts';
import { CHECK_FAILED, explain, Mistake, tell, UsageMistake } from '../command-line/mistakes.ts';
import { checkedOutput } from '../command-line/output.ts';
import { filesOfSide, readSide } from './diff-sides.ts';
import { type Layout, layoutOf, MAX_ROWS } from './report-options.ts';

const FORMATS = {
  text: (comparison: Comparison, layout: Layout): string => formatComparison(comparison, 'text', layout),
  markdown: (comparison: Comparison, layout: Layout): string => formatComparison(comparison, 'markdown', layout),
  html: (comparison: Comparison): string => formatComparison(comparison, 'html', { standalone: true }),
  json: (comparison: Comparison): string => `${escapeControls(JSON.stringify(comparison))}\n`,
};

function percentage(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^(\d{1,9}(\.\d+)?|\.\d+) ?%?$/.test(text)) throw wrongValue('--fail-over', 'a percentage, such as 10%', text);
  return Number.parseFloat(text);
}

function hasAnyInCommon({ duration, sampled, timers, parts }: Comparison): boolean {
  if (duration && sampled) return true;
  const named = [...timers, ...parts];
  return named.length === 0
    ? duration !== undefined
    : named.some(({ status }) => status !== 'added' && status !== 'removed');
}

export const diffCommand: Command = {
  name: 'diff',
  operands: 'BEFORE AFTER',
  summary: 'Tell whether a program got slower, and why.',
  details:
    'Each side is a profile, a benchmark result, or a folder of them, as run --repeat makes. One may be - for stdin. A difference within the noise is never a regression.',
  options: {
    'fail-over': {
      value: 'PERCENT',
      help: 'Exit with 1 if it got slower by more than this, has a new N+1, or makes clearly more queries.',
    },
    ...outputOptions(FORMATS),
    'max-rows': MAX_ROWS,
  },
  examples: ['before.json after.json', 'before/ after/ --fail-over 10% -o comment.md'],

  async run(given) {
    const count = given.operands.length;
    if (count !== 2) throw new UsageMistake(`diff takes two profiles or folders, before and after; got ${count}`);
    const threshold = percentage(given.one('fail-over'));
    const files = inputsOf(given, 'two profiles').map(filesOfSide) as [string[], string[]];
    const output = checkedOutput(given.one('output'), files.flat());
    const layout = layoutOf(given, output);
    const before = await readSide(files[0]);
    const after = await readSide(files[1]);
    let comparison: Comparison;
    try {
      comparison = compareProfiles(before, after, { threshold });
    } catch (thrown) {
      throw new Mistake(explain(thrown));
    }
    await output.write([chooseFormat(given, FORMATS)(comparison, layout)]);
    // The report holds them too, but nobody may be reading it.
    if (output.isFile || given.one('format') === 'json') for (const warning of comparison.warnings ?? []) tell(warning);
    if (threshold === undefined) return 0;
    if (comparison.verdict === 'slower') {
      tell(`a regression with --fail-over ${threshold}%. ${comparison.summary}`);
      return CHECK_FAILED;
    }
    if (comparison.verdict === 'too noisy')
      tell('too noisy to tell, so --fail-over passed. Record more runs, with run --repeat');
    if (!hasAnyInCommon(comparison))
      tell('the profiles have no timer in common, nor a route or a job, so --fail-over checked little or nothing');
    return 0;
  },
};
