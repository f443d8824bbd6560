import {
  CpuProfileFormatter,
  HtmlFormatter,
  JsonFormatter,
  MarkdownFormatter,
  type OutputFormatter,
  TextFormatter,
  TraceFormatter,
} from '@splitwatch/formatters';
import { shortReport } from '@splitwatch/formatters/internal';
import { type Command, chooseFormat, outputOptions } from '../command-line/command.ts';
import { inputsOf, readProfile } from '../command-line/inputs.ts';
import { explain, Mistake, UsageMistake } from '../command-line/mistakes.ts';
import { checkedOutput } from '../command-line/output.ts';
import { type FORMAT_NAMES, type Layout, layoutOf, MAX_ROWS } from './report-options.ts';

/** About two screens. */
const SCREEN_LINES = 100;
const CUT_SHORT = 'This report is cut short. For the rest, add --max-rows all, or -o report.html.';

export const REPORT_FORMATS: Record<keyof typeof FORMAT_NAMES, (layout: Layout) => OutputFormatter> = {
  text: (layout) =>
    layout.maxRows === undefined
      ? { generateOutput: (profile) => shortReport(profile, layout, SCREEN_LINES, CUT_SHORT) }
      : new TextFormatter(layout),
  html: () => new HtmlFormatter({ standalone: true }),
  json: () => new JsonFormatter(),
  markdown: ({ maxRows }) => new MarkdownFormatter({ maxRows }),
  trace: () => new TraceFormatter(),
  cpuprofile: () => new CpuProfileFormatter(),
};

export const reportCommand: Command = {
  name: 'report',
  operands: 'PROFILE',
  summary: 'Show a saved profile, or convert it.',
  details: 'PROFILE is a profile or a benchmark result in JSON, a .cpuprofile, or - for stdin.',
  options: { ...outputOptions(REPORT_FORMATS), 'max-rows': MAX_ROWS },
  examples: ['profile.json', 'profile.json -o report.html', '- --format markdown < profile.json'],

  async run(given) {
    const [path, ...others] = inputsOf(given, 'a profile') as [string, ...string[]];
    if (others.length > 0) throw new UsageMistake(`report takes one profile; got ${others.length + 1}`);
    const output = checkedOutput(given.one('output'), [path]);
    const formatter = chooseFormat(given, REPORT_FORMATS)(layoutOf(given, output));
    const profile = await readProfile(path);
    let report: string;
    try {
      report = formatter.generateOutput(profile);
    } catch (thrown) {
      throw new Mistake(explain(thrown));
    }
    await output.write([report]);
    return 0;
  },
};
