import { DEBUG } from '@splitwatch/test-support/run-command';
import { transformSync } from 'esbuild';
import { HtmlFormatter } from 'splitwatch/formatters';
import { expect, test } from 'vitest';
import { CLI, describeOnWindows } from './support/windows-app.ts';
import { NODES } from './support/wine-settings.ts';

const BUSY = 'for (const end = Date.now() + 300; Date.now() < end; ) for (let n = 0; n < 1e5; n++);';

describeOnWindows(NODES, (app) => {
  test("a report tells the app's code from a package's, through source maps, and links to the editor", async () => {
    app.write('node_modules/@acme/slow/package.json', '{ "name": "@acme/slow" }');
    app.write('node_modules/@acme/slow/index.js', `exports.crunch = function crunch() { ${BUSY} };`);
    const source = `${DEBUG} import { crunch } from '@acme/slow';
      interface Gone {}

      function spin(): void { ${BUSY} }
      spin();
      crunch();
      debug.log('here', undefined, { stackTrace: true });
      await new Promise((done) => setTimeout(done, 100));
      throw new Error('failed');`;
    const { code, map } = transformSync(source, { loader: 'ts', sourcefile: '../src/café 1.ts', sourcemap: true });
    app.write('src/café 1.ts', source);
    app.write('out/main.js.map', map);
    app.write('out/main.js', `${code}//# sourceMappingURL=main.js.map`);

    const { profile, ...ended } = await app.record(app.path('out\\main.js'));
    const file = app.path('src\\café 1.ts');
    expect([ended.code, profile.name]).toEqual([1, 'out\\main.js']);
    const row = (name: string) => profile.sampled?.functions.find((one) => one.function === name);
    expect(row('spin')).toMatchObject({ file, line: 4 });
    expect(row('spin')).not.toHaveProperty('package');
    expect(row('crunch')).toMatchObject({ package: '@acme/slow' });
    expect(JSON.stringify(profile.sampled?.functions)).not.toContain('node_modules\\\\splitwatch');
    expect(profile.sampled?.waits[0]).toMatchObject({ file, line: 8 });
    expect(JSON.stringify(profile.attributes.error)).toContain(JSON.stringify(file).slice(1, -1));
    const link = `vscode://file/${encodeURI(file.replaceAll('\\', '/'))}:4:`;
    expect(new HtmlFormatter().generateOutput(profile)).toContain(link);
  });

  test('a text report has paths from the working folder', async () => {
    const file = app.write('lib/spin.cjs', `function spin() { ${BUSY} } spin();`);
    const { code, output } = await app.start([CLI, 'run', file]).ended();
    expect([code, output]).toEqual([0, expect.stringContaining('in spin (lib\\spin.cjs:1)')]);
  });

  test('children and workers are recorded however they are started, and see no trace of it', async () => {
    app.write(
      'jobs/say.js',
      `${DEBUG} debug.log([process.argv[2], ...process.execArgv, process.env.NODE_OPTIONS].join());`,
    );
    const { profile } = await app.record(
      '--no-sampling',
      app.script(`import { execSync, fork, spawn } from 'node:child_process';
        import { once } from 'node:events';
        import { Worker } from 'node:worker_threads';
        await once(fork('jobs/say.js', ['fork']), 'exit');
        await once(spawn(process.execPath, ['jobs/say.js', 'spawn'], { env: {} }), 'exit');
        execSync('node jobs/say.js shell');
        await once(new Worker(new URL('./jobs/say.js', import.meta.url), { argv: ['worker'] }), 'exit');
        await once(new Worker('.\\\\jobs\\\\say.js', { argv: ['env'], env: {} }), 'exit');`),
    );
    expect(profile.children?.map((child) => `${child.profile.name} ${child.profile.messages[0]?.message}`)).toEqual(
      ['fork', 'spawn', 'shell', 'worker', 'env'].map((way) => `jobs\\say.js ${way},`),
    );
  });
});
