// Installs splitwatch into a new app with one package manager, and uses it there in each way.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repoRoot } from '@splitwatch/test-support/child';
import { tsc } from '@splitwatch/test-support/installed';

type Command = [program: string, ...args: string[]];

/** How a package manager adds a package, starts Node, and starts an installed program. */
export interface Manager {
  add: Command;
  node: Command;
  exec: Command;
  /** False where there is no node_modules, which TypeScript needs. */
  checksTypes: boolean;
}

const entries = Object.keys(JSON.parse(readFileSync(join(repoRoot, 'package.json'), 'utf8')).exports)
  .filter((path) => !/\.\w+$/.test(path))
  .map((path) => `splitwatch${path.slice(1)}`);
// pnpm passes its own settings on to a script, which npm would take for its own.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_(verify|_jsr|npm_global|auto_install)|NODE_PATH)/i.test(name),
  ),
);

const NAMES = '{ Debug, TextFormatter }';
const USE = `const debug = Debug.getInstance();
debug.measure('installed work', () => debug.trace());
console.log(debug.generateOutput().includes('<style') ? debug.generateOutput(new TextFormatter()) : '');`;
// With no peer installed, all but the entry points that exist only for one must type-check, declarations included.
const TYPES = entries
  .filter((entry) => !/vitest|fastify|hono/.test(entry))
  .map((entry, index) => `import * as entry${index} from '${entry}';`)
  .concat(`import ${NAMES} from 'splitwatch';`, USE)
  .join('\n');

const FILES = {
  'package.json': '{ "private": true }',
  'app.mjs': `import ${NAMES} from 'splitwatch';${entries.map((entry) => `import '${entry}';`).join('')}\n${USE}`,
  'app.cjs': `const ${NAMES} = require('splitwatch');${entries.map((entry) => `require('${entry}');`).join('')}\n${USE}`,
  'timer.cjs': "require('splitwatch').Debug.getInstance().startTimer('work in ' + process.argv[2]).stop();",
  'family.mjs': `import { fork } from 'node:child_process';
    import { Worker } from 'node:worker_threads';
    fork('timer.cjs', ['a child']);
    new Worker('./timer.cjs', { argv: ['a worker'] });`,
  'server.mjs': `import { createServer } from 'node:http';
    const server = createServer((_, response) => response.end()).listen(0, '127.0.0.1', async () => {
      const { headers } = await fetch('http://127.0.0.1:' + server.address().port);
      console.log(headers.has('x-splitwatch-id') ? 'profiled request' : '');
      process.exit();
    });`,
  'types.mts': TYPES,
  'types.cts': TYPES,
};

/** Gives all that the command printed. It throws if the command fails. */
export function run(cwd: string, ...[program, ...args]: Command): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${[program, ...args].join(' ')} failed in ${cwd}:\n${error ?? stdout + stderr}`);
  return stdout + stderr;
}

/** `app` is an empty folder, but for the manager's settings. `spec` says where splitwatch comes from. */
export function tryInstall(app: string, { add, node, exec, checksTypes }: Manager, spec: string): void {
  for (const [file, text] of Object.entries(FILES)) writeFileSync(join(app, file), text);
  run(app, ...add, spec);

  const expectOutput = (command: Command, ...texts: string[]): void => {
    const output = run(app, ...command);
    if (output.includes('unrecorded') || !texts.every((text) => output.includes(text))) {
      throw new Error(`${command.join(' ')} should print ${texts.join(' and ')}, with no warning:\n${output}`);
    }
  };
  expectOutput([...node, 'app.mjs'], 'installed work');
  expectOutput([...node, 'app.cjs'], 'installed work');
  expectOutput([...exec, 'splitwatch', 'run', '-f', 'markdown', '-o', '-', 'family.mjs'], 'in a child', 'in a worker');
  expectOutput([...exec, 'splitwatch', 'dev', 'server.mjs'], 'profiled request');
  expectOutput([...node, '--import', 'splitwatch/register', 'server.mjs'], 'profiled request');

  if (!checksTypes) return;
  run(app, ...add, '@types/node@20');
  run(app, process.execPath, tsc, '--noEmit', '--strict', '--module', 'nodenext', 'types.mts', 'types.cts');
}
