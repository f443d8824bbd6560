// Three requests, and four records of them: a trace, an audit trail, a history, and an error log.
// Run it with: npx tsx examples/kinds-of-log.ts
import { readFileSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { AuditLog, EventLog, FileWriter, HistoryLog, HoldingWriter, TraceLog } from 'splitwatch/eventlog';

const folder = 'out/kinds-of-log';
rmSync(folder, { recursive: true, force: true });

const tracer = new TraceLog(`file:${folder}/trace.log?maxTotalSize=20MB`);
const audit = new AuditLog(`sqlite:${folder}/audit.db?table=audit`);
const history = new HistoryLog(`file:${folder}/history.log`);
// Debug entries are written only for a request that goes on to fail.
const log = EventLog.register('app', new HoldingWriter(new FileWriter({ path: `${folder}/app.log`, format: 'unix' })));
await audit.ready();

async function createAccount(name: string): Promise<void> {
  tracer.trace(`creating ${name}`);
  log.debug('looking for the name', { name });
  await sleep(5);
  if (name === 'root') throw new Error('the name is reserved');
  history.record(`Account ${name} was created`);
}

async function handle(user: string, password: string, account: string): Promise<void> {
  tracer.trace('request received');
  if (password !== 'correct horse') {
    audit.loginFailed(user, 'wrong password');
    return;
  }
  // From here on, every entry of this request has the user, in all four logs.
  audit.login(user);
  try {
    await createAccount(account);
    audit.success('create account', { account });
  } catch (error) {
    audit.failure('create account', error, { account });
    log.error(`could not create ${account}`);
  }
}

const route = '/accounts';
await Promise.all([
  log.withContext({ client: '192.0.2.7', route, session: '9f2c' }, () => handle('ada', 'correct horse', 'kim')),
  log.withContext({ client: '192.0.2.8', route, session: '41d0' }, () => handle('bob', 'correct horse', 'root')),
]);
await log.withContext({ client: '192.0.2.9', route }, () => handle('eve', 'guess', 'eve2'));
await Promise.all([tracer.close(), audit.close(), history.close(), log.close()]);

for (const file of ['trace.log', 'history.log', 'app.log']) {
  console.log(`${folder}/${file}\n${readFileSync(`${folder}/${file}`, 'utf8')}`);
}
console.log(`The audit trail: sqlite3 ${folder}/audit.db 'SELECT logdate, message FROM audit'`);
