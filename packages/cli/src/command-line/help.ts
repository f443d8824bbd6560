import type { Command } from './command.ts';

const WIDTH = 80;

function fold(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, 'g')) ?? [];
}

function columns(rows: [string, string][]): string {
  const indent = Math.max(...rows.map(([left]) => left.length)) + 4;
  return rows
    .map(([left, right]) => `  ${left}`.padEnd(indent) + fold(right, WIDTH - indent).join(`\n${' '.repeat(indent)}`))
    .join('\n');
}

export function mainHelp(commands: Command[]): string {
  const options = columns([
    ['-h, --help', 'Show this help. Each command has its own.'],
    ['-v, --version', 'Show the version.'],
  ]);
  return `Usage: splitwatch COMMAND [options]

Commands:
${columns(commands.map(({ name, summary }) => [name, summary]))}

Options:
${options}

A file named - is stdin. The exit code is 0 for success, 1 for a failed check
and 2 for wrong usage or input; dev and run give the program's own.
`;
}

export function commandHelp({ name, operands, summary, details, options, examples }: Command): string {
  const rows = Object.entries(options).map(([long, { short, value, choices, repeats, help }]): [string, string] => [
    `${short ? `-${short},` : '   '} --${long}${value ? ` ${value}` : ''}`,
    `${choices ? `${choices.join(', ')}. ` : ''}${help}${repeats ? ' Repeatable.' : ''}`,
  ]);
  return `Usage: splitwatch ${name} [options] ${operands}

${fold(`${summary} ${details}`, WIDTH).join('\n')}

Options:
${columns([...rows, ['-h, --help', 'Show this help.']])}

Examples:
${examples.map((example) => `  splitwatch ${name} ${example}`).join('\n')}
`;
}
