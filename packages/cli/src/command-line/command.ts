import { extname } from 'node:path';
import { parseArgs } from 'node:util';
import { UsageMistake } from './mistakes.ts';

export interface Option {
  help: string;
  short?: string;
  /** What help calls its value. An option without one is a switch. */
  value?: string;
  choices?: readonly string[];
  repeats?: true;
  /** Its value may start with a dash. */
  anyValue?: true;
}

/** A subcommand. Both its parsing and its help come from this. */
export interface Command {
  name: string;
  operands: string;
  summary: string;
  details: string;
  options: Record<string, Option>;
  examples: string[];
  /** All from the first operand on belongs to another program. */
  stopsAtOperand?: true;
  /** Gives the exit code. */
  run(given: ParsedArgs): Promise<number>;
}

/** A checked command line. */
export class ParsedArgs {
  readonly operands: string[] = [];
  /** In the order given. A switch has an empty value. */
  readonly options: { name: string; value: string }[] = [];

  all(name: string): string[] {
    return this.options.filter((option) => option.name === name).map(({ value }) => value);
  }

  one(name: string): string | undefined {
    return this.all(name)[0];
  }

  has(name: string): boolean {
    return this.one(name) !== undefined;
  }
}

export function parseCommandLine(command: Command, args: string[]): ParsedArgs | 'help' {
  const types = Object.entries(command.options).map(([name, { value, short }]) => [
    name,
    { type: value === undefined ? 'boolean' : 'string', ...(short && { short }) },
  ]);
  // Strict mode would judge the other program's arguments too.
  const { tokens } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
  const given = new ParsedArgs();
  for (const token of tokens) {
    if (token.kind === 'positional') {
      given.operands.push(...(command.stopsAtOperand ? args.slice(token.index) : [token.value]));
      if (command.stopsAtOperand) break;
    } else if (token.kind === 'option') {
      const { name, rawName } = token;
      if (rawName === '--help' || rawName === '-h') return 'help';
      const option = Object.hasOwn(command.options, name) ? command.options[name] : undefined;
      if (option === undefined) {
        const hint = command.stopsAtOperand ? `. If it is for Node, write --node-arg=${args[token.index]}` : '';
        throw new UsageMistake(`unknown option ${rawName}${hint}`);
      }
      if (option.value !== undefined && !option.repeats && given.has(name)) {
        throw new UsageMistake(`--${name} can be given only once`);
      }
      given.options.push({ name, value: checkedValue(`--${name}`, option, token.value, token.inlineValue) });
    }
  }
  if (given.operands[0] === '' || (!command.stopsAtOperand && given.operands.includes(''))) {
    throw new UsageMistake('a file name is empty');
  }
  return given;
}

function checkedValue(flag: string, option: Option, value: string | undefined, inline: boolean | undefined): string {
  if (option.value === undefined) {
    if (value !== undefined) throw new UsageMistake(`${flag} takes no value`);
    return '';
  }
  if (!value) throw new UsageMistake(`${flag} needs a value`);
  if (!inline && !option.anyValue && /^-./.test(value)) {
    throw new UsageMistake(`${flag} needs a value. If that is "${value}", write ${flag}=${value}`);
  }
  if (option.choices === undefined) return value;
  if (!option.choices.includes(value.toLowerCase())) throw wrongValue(flag, option.choices.join(', '), value);
  return value.toLowerCase();
}

export function wrongValue(flag: string, accepts: string, value: string): UsageMistake {
  return new UsageMistake(`${flag} accepts ${accepts}; got "${value}"`);
}

/** The `--format` and `--output` that every command has. */
export function outputOptions(formats: object, usual = 'stdout'): Record<string, Option> {
  return {
    format: {
      short: 'f',
      value: 'FORMAT',
      choices: Object.keys(formats),
      help: "Default: by the output file's extension, or else text.",
    },
    output: { short: 'o', value: 'FILE', help: `Save to this file instead of printing to ${usual}.` },
  };
}

const EXTENSIONS: Record<string, string> = { htm: 'html', md: 'markdown', xml: 'xlog', jsonl: 'json', ndjson: 'json' };

/** The one of `formats` that `--format`, or else the name of the output file, asks for. */
export function chooseFormat<T>(given: ParsedArgs, formats: Record<string, T> & { text: T }): T {
  const file = given.one('output')?.toLowerCase() ?? '';
  const extension = file.endsWith('.trace.json') ? 'trace' : extname(file).slice(1);
  const name = given.one('format') ?? EXTENSIONS[extension] ?? extension;
  return Object.hasOwn(formats, name) ? (formats[name] as T) : formats.text;
}
