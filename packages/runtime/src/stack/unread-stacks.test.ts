import { runScript } from '@splitwatch/test-support/child';
import { expect, test } from 'vitest';

async function aliveAfter(body: string) {
  const code = `
    import { Debug } from 'splitwatch';
    const debug = new Debug({ location: true });
    const refs = [];
    class Task {
      constructor(bytes) { this.payload = Buffer.alloc(bytes); refs.push(new WeakRef(this)); }
      run() { debug.log('step'); }
    }
    const report = async (ms) => {
      await new Promise((resolve) => setTimeout(resolve, ms));
      gc();
      const alive = refs.filter((ref) => ref.deref()).length;
      console.log(JSON.stringify([alive, [...new Set(debug.getProfile().messages.map((it) => it.location.function))]]));
    };
    const work = (count, bytes) => { while (count-- > 0) new Task(bytes).run(); };
    ${body}`;
  const { stdout, stderr } = await runScript(code, { env: { NODE_OPTIONS: '--expose-gc' } });
  expect(stderr).toBe('');
  const [alive, names] = JSON.parse(stdout);
  expect(names).toEqual(['Task.run']);
  return alive;
}

test.each([
  ['outside any scope', 'work(150, 2 ** 20); await report(0);'],
  ['in a scope', "await debug.scope('job', () => (work(150, 2 ** 20), report(0)));"],
])('stacks taken %s keep few large objects alive', async (_, body) => {
  expect(await aliveAfter(body)).toBeLessThan(12);
});

test('the last stacks of a program that goes idle are let go too', async () => {
  expect(await aliveAfter('work(3, 1); await report(1100);')).toBe(0);
});
