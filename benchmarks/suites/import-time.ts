import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import type { Suite, Work } from '../suite.ts';

/** Each sample is a new process, which times its own import. */
function importing(name: string, exported: string): Work {
  const code = `const start = performance.now();
    const module = await import('${name}');
    const time = performance.now() - start;
    process.stdout.write(typeof module.${exported} + ' ' + time);`;
  const kinds = new Set<string | undefined>();
  const run = (): object => {
    const args = ['--input-type=module', '--eval', code];
    const [kind, time] = execFileSync(process.execPath, args, { cwd: import.meta.dirname, encoding: 'utf8' }).split(
      ' ',
    );
    kinds.add(kind);
    return { overriddenDuration: Number(time) };
  };
  return {
    operations: 1,
    run,

    check: () => assert.deepEqual([...kinds], ['function']),
  };
}

export const importTime: Suite = {
  title: 'Import, in a new process',
  unit: 'ms',
  contenders: { splitwatch: () => importing('splitwatch', 'Debug'), pino: () => importing('pino', 'default') },
  targets: [{ label: "`import 'splitwatch'` ÷ importing pino", of: 'splitwatch', to: 'pino', atMost: 1 }],
};
