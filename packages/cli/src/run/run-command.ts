import fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Command, chooseFormat, outputOptions, type ParsedArgs } from '../command-line/command.ts';
import { explain, Mistake, TROUBLE, tell, UsageMistake } from '../command-line/mistakes.ts';
import { checkedOutput, Output } from '../command-line/output.ts';
import { layoutOf, MAX_ROWS, REPORT_FORMATS } from '../report/report-command.ts';
import { Mailbox } from './mailbox.ts';
import { endLike, supervise } from './supervise.ts';

/** The file that Node will start, which may have an extension added or be a folder's main file. */
function findScript(script: string, preload: URL): string {
  if (script === '-') return script;
  try {
    return createRequire(preload).resolve(resolve(script));
  } catch {
    if (/^(node|tsx|npx|npm)$/.test(script)) throw new UsageMistake(`name the script itself, without "${script}"`);
    throw new Mistake(`${script}: ${fs.existsSync(script) ? 'it is a folder with no main file' : 'no such script'}`);
  }
}

function nodeFlags({ options }: ParsedArgs, preload: URL): string[] {
  const flags = options.flatMap(({ name, value }) => {
    if (name === 'node-arg') return [value];
    return name === 'import' || name === 'require' ? [`--${name}`, value] : [];
  });
  // With `--import`, Node starts even a CommonJS program from a promise job, which reorders its first ticks.
  const canRequire =
    preload.pathname.endsWith('.js') &&
    Reflect.get(process.features, 'require_module') === true &&
    !flags.some((flag) => /^--no-(experimental-)?require-module$/.test(flag));
  return canRequire ? [`--require=${fileURLToPath(preload)}`, ...flags] : [...flags, `--import=${preload.href}`];
}

function failedAtTypeScript(script: string, given: ParsedArgs, ending: object): boolean {
  const hasLoader = given.options.some(({ name }) => ['import', 'require', 'node-arg'].includes(name));
  return /\.[cm]?tsx?$/.test(script) && !hasLoader && 'exitCode' in ending && ending.exitCode === 1;
}

async function run(given: ParsedArgs, preload: URL): Promise<number> {
  const [script, ...args] = given.operands;
  if (script === undefined) throw new UsageMistake('name the script to run');
  // Any of the program's arguments may name a file that it reads.
  const named = args.map((arg) => arg.replace(/^--[^=]+=/, ''));
  const inputs = [findScript(script, preload), '-', ...named, ...given.all('import'), ...given.all('require')];
  const path = given.one('output');
  const output = path === undefined ? new Output(process.stderr) : checkedOutput(path, inputs);
  const format = chooseFormat(given, REPORT_FORMATS);
  const layout = layoutOf(given, output);

  const mailbox = new Mailbox(fs.mkdtempSync(join(resolve(tmpdir()), 'splitwatch-run-')));
  const { ending, result } = await supervise([...nodeFlags(given, preload), '--', script, ...args], mailbox)
    .then((ending) => ({ ending, result: mailbox.get('result') }))
    .finally(() => fs.rmSync(mailbox.folder, { recursive: true, force: true }));

  try {
    if (result === undefined) {
      const how = 'signal' in ending ? `by ${ending.signal}` : `with code ${ending.exitCode}`;
      throw new Mistake(`no report: the program ended ${how} before it could save its profile`);
    }
    const { profile, enabled } = result;
    Object.assign(profile.attributes, ending);
    // The program's last line, or the ^C that a terminal echoes, may have no newline.
    const gap = path === undefined && process.stderr.isTTY ? '\n' : '';
    await output.write([gap, format(layout).generateOutput(profile)]);
    if (!enabled) tell('recording was switched off, by SPLITWATCH=0 or by the program');
    if (failedAtTypeScript(script, given, ending)) tell('if Node could not read the TypeScript, add --import tsx');
    if (output.isFile) tell(`saved the report to ${path}`);
  } catch (thrown) {
    tell(explain(thrown));
    // The program's own failure says more than ours.
    return endLike(ending) || TROUBLE;
  }
  return endLike(ending);
}

export function runCommand(preload: URL): Command {
  return {
    name: 'run',
    operands: 'SCRIPT [arguments]',
    summary: 'Run a program and report its timers, messages and outgoing calls.',
    details:
      'The report comes when it ends, even by an error or Ctrl-C. Its stdin, stdout and exit code are its own, and so is all that follows SCRIPT.',
    options: {
      ...outputOptions(REPORT_FORMATS, 'stderr'),
      'max-rows': MAX_ROWS,
      import: { value: 'MODULE', repeats: true, help: "Node's --import, such as tsx for TypeScript." },
      require: { short: 'r', value: 'MODULE', repeats: true, help: "Node's --require." },
      'node-arg': { value: 'FLAG', repeats: true, anyValue: true, help: 'Any other flag for Node.' },
    },
    examples: ['import.js --limit 100', '-o report.html --import tsx server.ts', '--node-arg=--expose-gc job.js'],
    stopsAtOperand: true,
    run: (given) => run(given, preload),
  };
}
