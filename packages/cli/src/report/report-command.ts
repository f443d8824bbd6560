import {
  CpuProfileFormatter,
  HtmlFormatter,
  JsonFormatter,
  MarkdownFormatter,
  type OutputFormatter,
  TextFormatter,
  TraceFormatter,
} from '@splitwatch/formatters';
import {
  type Command,
  chooseFormat,
  type Option,
  outputOptions,
  type ParsedArgs,
  wrongValue,
} from '../command-line/command.ts';
import { inputsOf, readProfile } from '../command-line/inputs.ts';
import { explain, Mistake, UsageMistake } from '../command-line/mistakes.ts';
import { checkedOutput, type Look, type Output } from '../command-line/output.ts';

export interface Layout extends Look {
  maxRows?: number;
}

export const REPORT_FORMATS = {
  text: (layout: Layout): OutputFormatter => new TextFormatter(layout),
  html: (): OutputFormatter => new HtmlFormatter({ standalone: true }),
  json: (): OutputFormatter => new JsonFormatter(),
  markdown: ({ maxRows }: Layout): OutputFormatter => new MarkdownFormatter({ maxRows }),
  trace: (): OutputFormatter => new TraceFormatter(),
  cpuprofile: (): OutputFormatter => new CpuProfileFormatter(),
};

export const MAX_ROWS: Option = { value: 'N', help: 'The most rows in a section of text or Markdown, or "all".' };

export function layoutOf(given: ParsedArgs, output: Output): Layout {
  const rows = given.one('max-rows');
  if (rows === undefined) return output.look;
  if (!/^(all|[1-9]\d*)$/.test(rows)) throw wrongValue('--max-rows', 'a whole number from 1, or "all"', rows);
  return { ...output.look, maxRows: rows === 'all' ? Infinity : Number(rows) };
}

export const reportCommand: Command = {
  name: 'report',
  operands: 'PROFILE',
  summary: 'Show a saved profile, or convert it.',
  details: 'PROFILE is a profile or a benchmark result in JSON, or - for stdin.',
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
