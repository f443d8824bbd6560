import { type Comparison, compareProfiles, formatComparison } from '@splitwatch/formatters';
import { escapeControls, plural } from '@splitwatch/runtime';
import { type Command, chooseFormat, outputOptions, wrongValue } from '../command-line/command.ts';
import { inputsOf, readProfile } from '../command-line/inputs.ts';
import { CHECK_FAILED, explain, Mistake, tell, UsageMistake } from '../command-line/mistakes.ts';
import { checkedOutput } from '../command-line/output.ts';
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

export const diffCommand: Command = {
  name: 'diff',
  operands: 'BEFORE AFTER',
  summary: 'Compare two profiles or benchmark results, by timer and by function.',
  details: 'One of them may be - for stdin. A difference within the noise is never a regression.',
  options: {
    'fail-over': {
      value: 'PERCENT',
      help: 'Exit with 1 if a timer or the sampled running time got slower by more than this, or a benchmark case failed.',
    },
    ...outputOptions(FORMATS),
    'max-rows': MAX_ROWS,
  },
  examples: ['before.json after.json', 'before.json after.json --fail-over 10% -o comment.md'],

  async run(given) {
    const count = given.operands.length;
    if (count !== 2) throw new UsageMistake(`diff takes two profiles, before and after; got ${count}`);
    const paths = inputsOf(given, 'two profiles') as [string, string];
    const threshold = percentage(given.one('fail-over'));
    const output = checkedOutput(given.one('output'), paths);
    const layout = layoutOf(given, output);
    const before = await readProfile(paths[0]);
    const after = await readProfile(paths[1]);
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
    if (comparison.regressions > 0) {
      tell(`${plural(comparison.regressions, 'regression')} with --fail-over ${threshold}%`);
      return CHECK_FAILED;
    }
    if (!comparison.sampled && !comparison.timers.some((timer) => 'difference' in timer)) {
      tell('the profiles have no timer in common, so --fail-over checked nothing');
    }
    return 0;
  },
};
