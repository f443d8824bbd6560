import { existsSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { findProgram, freePort } from './programs.ts';
import { serverFile, serverFolder, startServer, type TestServer } from './server-process.ts';

/** A message as rsyslog's own parser understood it. */
export interface SyslogRecord {
  input: 'imudp' | 'imtcp';
  version: string;
  facility: string;
  severity: string;
  time: string;
  hostname: string;
  app: string;
  pid: string;
  id: string;
  data: string;
  text: string;
}

export const INSTALL_RSYSLOG = 'apt-get install rsyslog';
export const rsyslogPath: string | undefined = findProgram('rsyslogd');

const PROPERTIES: Record<keyof SyslogRecord, string> = {
  input: 'inputname',
  version: 'protocol-version',
  facility: 'syslogfacility-text',
  severity: 'syslogseverity',
  time: 'timereported',
  hostname: 'hostname',
  app: 'app-name',
  pid: 'procid',
  id: 'msgid',
  data: 'structured-data',
  text: 'msg',
};

function configuration(folder: string, port: number, output: string, stock: boolean, template: string): string {
  const fields = Object.entries(PROPERTIES).map(
    ([key, name]) => `property(outname="${key}" name="${name}" format="jsonf" dateFormat="rfc3339")`,
  );
  return `global(workDirectory="${folder}" ${stock ? '' : 'maxMessageSize="190k"'} parser.escapeControlCharactersOnReceive="off")
module(load="imudp")
module(load="imtcp")
template(name="fields" type="list" option.jsonf="on") { ${fields.join(' ')} }
ruleset(name="test") {
  action(type="omfile" file="${output}" template="fields")
  ${template ? `action(type="omfile" file="${output}.txt" template="${template}")` : ''}
}
input(type="imudp" address="127.0.0.1" port="${port}" ruleset="test")
input(type="imtcp" address="127.0.0.1" port="${port}" ruleset="test")
action(type="omfile" file="${join(folder, 'own.log')}")
`;
}

/** An rsyslogd that listens on one port for both UDP and TCP. With a `template`, it also writes `file` in that. */
export async function startRsyslog({
  stockSizeLimit = false,
  template = '',
} = {}): Promise<TestServer & { file: string; received(): SyslogRecord[] }> {
  if (!rsyslogPath) throw new Error(`rsyslog was not found: ${INSTALL_RSYSLOG}`);
  const folder = serverFolder('rsyslog');
  const output = join(folder, 'received.log');
  const port = await freePort();
  const server = await startServer({
    program: rsyslogPath,
    args: [
      '-n',
      '-iNONE',
      '-f',
      serverFile(folder, 'rsyslog.conf', configuration(folder, port, output, stockSizeLimit, template)),
    ],
    folder,
    port,
    url: `syslog://127.0.0.1:${port}`,
    stopSignal: 'SIGTERM',
    isReady: () => accepts(port),
  });
  const lines = (): string[] => (existsSync(output) ? readFileSync(output, 'utf8').split('\n').slice(0, -1) : []);
  return { ...server, file: `${output}.txt`, received: () => lines().map((line) => JSON.parse(line)) };
}

/** rsyslogd prints nothing when it is ready, and opens its UDP port before its TCP port. */
function accepts(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => socket.end(() => resolve(true)));
    socket.on('error', () => resolve(false));
  });
}
