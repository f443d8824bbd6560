// The client of the request benchmarks. For each number that its parent sends, it makes so many requests to loopback.
import { connect, type Socket } from 'node:net';
import { sameRequest, variedRequests } from './http-requests.ts';

const CONNECTIONS = Number(process.argv[3] ?? 16);
const port = Number(process.argv[2]);
const texts = process.argv[4] === 'varied' ? variedRequests(port) : sameRequest(port);
let sent = 0;

function isWhole(answer: string): boolean {
  const head = answer.indexOf('\r\n\r\n');
  return head !== -1 && answer.length >= head + 4 + Number(/^content-length: (\d+)/im.exec(answer)?.[1]);
}

process.on('message', async (requests: number) => {
  const answers = { ok: 0, ids: [] as string[] };
  let left = requests;
  const work = (socket: Socket): Promise<unknown> =>
    new Promise((resolve, reject) => {
      let answer = '';
      const next = (): unknown => (left-- > 0 ? socket.write(texts[sent++ % texts.length] as string) : socket.end());
      socket.setEncoding('latin1').on('error', reject).on('close', resolve).on('connect', next);
      socket.on('data', (text: string) => {
        answer += text;
        if (!isWhole(answer)) return;
        if (answer.startsWith('HTTP/1.1 200')) answers.ok++;
        const id = /^x-splitwatch-id: (\S+)/im.exec(answer)?.[1];
        if (id !== undefined) answers.ids.push(id);
        answer = '';
        next();
      });
    });
  await Promise.all(Array.from({ length: CONNECTIONS }, () => work(connect(port, '127.0.0.1'))));
  process.send?.(answers);
});
