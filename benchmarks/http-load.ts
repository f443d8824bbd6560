// The client of the Express benchmarks. For each number that its parent sends, it makes so many requests to loopback.
import { connect, type Socket } from 'node:net';

const CONNECTIONS = Number(process.argv[3] ?? 16);
const port = Number(process.argv[2]);
const request = [
  'GET /items/7?currency=EUR HTTP/1.1',
  `Host: localhost:${port}`,
  'User-Agent: Mozilla/5.0 (X11; Linux x86_64)',
  'Accept: application/json',
  'Accept-Encoding: gzip, deflate, br',
  'Accept-Language: en-GB,en;q=0.9',
  'Cookie: theme=dark; session=0123456789abcdef',
  '\r\n',
].join('\r\n');

process.on('message', async (requests: number) => {
  const answers = { ok: 0, recorded: 0 };
  let left = requests;
  const work = (socket: Socket): Promise<unknown> =>
    new Promise((resolve, reject) => {
      let answer = '';
      const next = (): unknown => (left-- > 0 ? socket.write(request) : socket.end());
      socket.setEncoding('latin1').on('error', reject).on('close', resolve).on('connect', next);
      socket.on('data', (text: string) => {
        answer += text;
        if (!answer.endsWith('}')) return;
        if (answer.startsWith('HTTP/1.1 200')) answers.ok++;
        if (/^x-splitwatch-id:/im.test(answer)) answers.recorded++;
        answer = '';
        next();
      });
    });
  await Promise.all(Array.from({ length: CONNECTIONS }, () => work(connect(port, '127.0.0.1'))));
  process.send?.(answers);
});
