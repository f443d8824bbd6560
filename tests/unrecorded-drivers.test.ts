import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { createProject, type Project } from './support/installed.ts';

let project: Project;
beforeEach(async () => {
  project = await createProject();
});
afterEach(() => project.remove());

function install(name: string, version: string): void {
  project.write(`node_modules/${name}/package.json`, JSON.stringify({ name, version }));
  project.write(`node_modules/${name}/index.js`, "require('./more.js');");
  project.write(`node_modules/${name}/more.js`, '');
}

async function problemsOf(code: string) {
  project.write('app.js', `import { Debug } from 'splitwatch'; const debug = Debug.getInstance(); ${code}`);
  const { bin } = JSON.parse(readFileSync(join(project.folder, 'node_modules/splitwatch/package.json'), 'utf8'));
  const command = [join('node_modules/splitwatch', bin.splitwatch), 'run', '-o', 'profile.json', 'app.js'];
  expect(await project.node(command)).toMatchObject({ code: 0 });
  return JSON.parse(readFileSync(join(project.folder, 'profile.json'), 'utf8')).problems;
}

test('a driver that is loaded but not recorded is named once, however many scopes there are', async () => {
  for (const name of ['mysql', 'oracledb']) install(name, '2.0.0');
  install('redis', '5.0.0');
  const problems = await problemsOf(`import 'redis';
    for (const name of ['a', 'b', 'c']) await debug.scope(name, () => import('mysql'));`);
  const message = expect.stringMatching(/^mysql is loaded, but .* To see them, use mysql2, pass OpenTelemetry/);
  expect(problems).toEqual([{ kind: 'unsupported-driver', count: 1, message }]);
});

test('a driver whose spans arrive from OpenTelemetry is not named, even if a scope ended before the first', async () => {
  install('tedious', '18.0.0');
  install('redis', '3.1.2');
  project.link(['@opentelemetry/api', '@opentelemetry/sdk-trace-base']);
  const problems = await problemsOf(`import 'tedious'; import 'redis';
    import { BasicTracerProvider } from '@opentelemetry/sdk-trace-base';
    import { spanProcessor } from 'splitwatch/otel';
    const tracer = new BasicTracerProvider({ spanProcessors: [spanProcessor()] }).getTracer('tedious');
    debug.scope('early', () => {});
    const attributes = { 'db.system.name': 'microsoft.sql_server', 'db.query.text': 'SELECT 1' };
    debug.scope('later', () => tracer.startSpan('execSql', { attributes }).end());`);
  expect(problems).toMatchObject([{ message: expect.stringMatching(/^redis 3\.1\.2 is loaded/) }]);
});

test('a driver that is made of ES modules is named too', async () => {
  install('denque', '2.0.0');
  project.write('node_modules/mariadb/package.json', '{ "name": "mariadb", "type": "module", "main": "index.js" }');
  project.write('node_modules/mariadb/index.js', "import 'denque';");
  expect(await problemsOf("import 'mariadb';")).toMatchObject([
    { message: expect.stringMatching(/^mariadb is installed/) },
  ]);
});
