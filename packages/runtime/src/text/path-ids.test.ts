import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withoutIds } from './path-ids.ts';

const both = (segment: string) => [withoutIds(`/a/${segment}/b`), withoutIds(`/a/${segment}/b`, 'likely')];

test.each(['7', 'deadbeefdeadbeef', '3F2504E0-4F89-11D3-9A0C-0305E82C3301', 'cjld2cjxh0000qzrmn831i7rn'])(
  '%s is an id',
  (segment) => expect(both(segment)).toEqual(['/a/:id/b', '/a/:id/b']),
);

test.each(['cus_9xT', 'SKU-12', '8863.json', 'ada@example.com', 'getRecommendationsV2', 'oauth2authorization'])(
  '%s may be one',
  (segment) => expect(both(segment)).toEqual([`/a/${segment}/b`, '/a/:id/b']),
);

test.each(['users', 'v2', 'app2.js', 'internationalization'])('%s is none', (segment) => {
  expect(both(segment)).toEqual([`/a/${segment}/b`, `/a/${segment}/b`]);
});

test('a host stays, and a second pass changes nothing', () => {
  fc.assert(
    fc.property(fc.webPath(), (path) => {
      const once = withoutIds(`GET 10.0.0.1:80${path}`, 'likely');
      expect(once).toMatch(/^GET 10\.0\.0\.1:80(\/|$)/);
      expect(withoutIds(once, 'likely')).toBe(once);
    }),
  );
});
