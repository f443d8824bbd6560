import { seededRandom } from './random.ts';

const AGENTS = ['Mozilla/5.0 (X11; Linux x86_64) Chrome/141.0', 'Mozilla/5.0 (iPhone) Safari/604.1', 'shop-app/3.2'];
const WORDS = ['tea', 'green+tea', 'cups', 'kettle', 'caf%C3%A9', 'gift+box'];

function request(port: number, line: string, headers: string[], body = ''): string {
  const common = [`Host: localhost:${port}`, 'Accept-Encoding: gzip, deflate, br', 'Accept-Language: en-GB,en;q=0.9'];
  return [`${line} HTTP/1.1`, ...common, ...headers, '', body].join('\r\n');
}

export function sameRequest(port: number): string[] {
  const headers = [
    `User-Agent: ${AGENTS[0]}`,
    'Accept: application/json',
    'Cookie: theme=dark; session=0123456789abcdef',
  ];
  return [request(port, 'GET /items/7?currency=EUR', headers)];
}

/** A shop's traffic, the same for every contender: reads, searches, posts of JSON, and one page in ten. */
export function variedRequests(port: number): string[] {
  const random = seededRandom(13);
  const upTo = (limit: number): number => Math.floor(random() * limit);
  return Array.from({ length: 1000 }, () => {
    const headers = [`User-Agent: ${AGENTS[upTo(AGENTS.length)]}`];
    if (random() < 0.7) headers.push(`Cookie: theme=dark; session=${upTo(2 ** 40).toString(36)}`);
    if (random() < 0.4) headers.push(`Referer: http://localhost:${port}/pages/${upTo(50)}`);
    const kind = upTo(10);
    headers.push(`Accept: ${kind === 9 ? 'text/html,*/*;q=0.8' : 'application/json'}`);
    if (kind < 3) return request(port, `GET /items/${upTo(100_000)}`, headers);
    if (kind < 5) return request(port, `GET /search?q=${WORDS[upTo(WORDS.length)]}&page=${upTo(9)}`, headers);
    if (kind < 7) return request(port, `GET /orgs/org-${upTo(500)}/users/${upTo(100_000)}`, headers);
    if (kind === 9) return request(port, `GET /pages/${upTo(50)}`, headers);
    const lines = Array.from({ length: 1 + upTo(5) }, () => ({ item: upTo(100_000), quantity: 1 + upTo(3) }));
    const body = JSON.stringify({ customer: `user${upTo(9000)}@example.com`, lines });
    return request(
      port,
      'POST /orders',
      [...headers, 'Content-Type: application/json', `Content-Length: ${body.length}`],
      body,
    );
  });
}
