import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { tempDir } from '@splitwatch/test-support/temp';
import { afterAll, beforeAll, expect, test } from 'vitest';

// Each program in this folder must print the same, and end the same way, with splitwatch as without. It ends with code
// 0 unless a comment such as `// Ends: SIGTERM` says otherwise. `// Flags:` gives Node's flags, and `// Node:` its
// lowest major version. `// Register:` replaces `--import`.
const FOLDER = join(import.meta.dirname, 'fixtures/sameness');
const PROGRAMS = readdirSync(FOLDER).filter((name) => /\.[cm]js$/.test(name));

let project: Project;
beforeAll(async () => {
  project = await createProject();
  cpSync(FOLDER, project.folder, { recursive: true });
});
afterAll(() => project?.remove());

async function observe(args: string[], env = {}) {
  const { stdout, stderr, code, signal } = await project.node(args, { env: { SPLITWATCH_DIR: tempDir(), ...env } });
  const ours = /^splitwatch: (saved the report|profiles are at|this is a container|the report has nothing).*\n/gm;
  return { stdout, stderr: stderr.replace(ours, '').replace(/\(node:\d+\)/g, '(node)'), ending: signal ?? `${code}` };
}

test.for(PROGRAMS)('%s', { timeout: 120_000 }, async (program, { skip }) => {
  const source = readFileSync(join(FOLDER, program), 'utf8');
  const setting = (name: string) => new RegExp(`^// ${name}: (.*)`, 'm').exec(source)?.[1];
  skip(Number.parseInt(process.versions.node, 10) < Number(setting('Node') ?? 0), 'needs a newer Node');
  const flags = setting('Flags')?.split(' ') ?? [];
  const report = join(tempDir(), 'profile.json');
  const run = [
    'node_modules/splitwatch/dist/cli.js',
    'run',
    '-o',
    report,
    ...flags.map((flag) => `--node-arg=${flag}`),
  ];

  const register = [setting('Register') ?? '--import', 'splitwatch/register'];

  const [plain, underRun, underRegister] = await Promise.all([
    observe([...flags, program]),
    observe([...run, program]),
    observe([...register, ...flags, program]),
  ]);
  expect(plain).toMatchObject({ stdout: expect.stringMatching(/\S/), ending: setting('Ends') ?? '0' });
  expect({ underRun, underRegister }).toEqual({ underRun: plain, underRegister: plain });
  expect(existsSync(report)).toBe(true);
});

test.for(['--import', '--require'])('register can be passed on by %s in NODE_OPTIONS', async (flag) => {
  const program = 'children-elsewhere.mjs';
  const plain = await observe([program]);
  expect(await observe([program], { NODE_OPTIONS: `${flag} splitwatch/register` })).toEqual(plain);
});
