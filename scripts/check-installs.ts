// Installs the last commit as users would, from a packed tarball and from git, and tries each result.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { repoRoot } from '@splitwatch/test-support/child';
import { tsc } from '@splitwatch/test-support/installed';

const manifest = JSON.parse(readFileSync(join(repoRoot, 'package.json'), 'utf8'));
const entries = Object.keys(manifest.exports)
  .filter((path) => !/\.\w+$/.test(path))
  .map((path) => `splitwatch${path.slice(1)}`);
const scratch = mkdtempSync(join(tmpdir(), 'splitwatch-installs-'));
// pnpm passes its own settings on to a script, which npm would take for its own.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_(verify|_jsr|npm_global|auto_install)|NODE_PATH)/i.test(name),
  ),
);

function run(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

const USE = `const debug = Debug.getInstance();
debug.measure('installed work', () => debug.trace());
console.log(debug.generateOutput().includes('<style') ? debug.generateOutput(new TextFormatter()) : '');`;

function tryInstall(name: string, spec: string): void {
  const app = join(scratch, name);
  mkdirSync(app);
  const write = (file: string, text: string): void => writeFileSync(join(app, file), text);
  write('package.json', '{ "private": true }');
  run(app, 'npm', 'install', spec);

  write(
    'app.mjs',
    `import { Debug, TextFormatter } from 'splitwatch';\n${entries.map((entry) => `import '${entry}';`).join('')}\n${USE}`,
  );
  write(
    'app.cjs',
    `const { Debug, TextFormatter } = require('splitwatch');\n${entries.map((entry) => `require('${entry}');`).join('')}\n${USE}`,
  );
  write('quiet.mjs', "import { Debug } from 'splitwatch';\nDebug.getInstance().startTimer('installed work').stop();");
  const outputs = [
    run(app, process.execPath, 'app.mjs'),
    run(app, process.execPath, 'app.cjs'),
    run(app, join(app, 'node_modules/.bin/splitwatch'), 'run', '-f', 'markdown', '-o', '-', 'quiet.mjs'),
  ];
  if (!outputs.every((output) => output.includes('installed work')))
    throw new Error(`No report from the ${name} install`);

  // With no peer installed, all but the entry points that exist only for one must type-check, declarations included.
  run(app, 'npm', 'install', '@types/node@20');
  const imports = entries
    .filter((entry) => !/vitest|fastify|hono/.test(entry))
    .map((entry, index) => `import * as entry${index} from '${entry}';`);
  for (const file of ['types.mts', 'types.cts'])
    write(file, `import { Debug, TextFormatter } from 'splitwatch';\n${imports.join('\n')}\n${USE}`);
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', 'types.mts', 'types.cts'];
  execFileSync(process.execPath, [tsc, ...flags], { cwd: app, stdio: 'inherit' });
  console.log(`The install from ${name} works, through import and require.`);
}

try {
  const clone = join(scratch, 'clone');
  run(scratch, 'git', 'clone', '--quiet', repoRoot, clone);
  run(clone, 'npm', 'install');
  run(clone, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const tarball = join(scratch, `splitwatch-${manifest.version}.tgz`);

  const bin = join(repoRoot, 'tests/node_modules/.bin');
  execFileSync(join(bin, 'publint'), ['--strict', tarball], { stdio: 'inherit' });
  execFileSync(join(bin, 'attw'), [tarball, '--exclude-entrypoints', 'xlog.xsd', 'xlog.xsl'], {
    stdio: 'inherit',
  });

  tryInstall('a tarball', tarball);
  tryInstall('git', `git+${pathToFileURL(repoRoot).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
