import { expect, test } from 'vitest';
import { withoutVirtualFolder } from '../source-maps/yarn-paths.ts';
import { pathFrom } from './short-path.ts';

test.each([
  ['/shop/.yarn/__virtual__/ui-virtual-0a1b/1/packages/ui/a.js', '/shop/packages/ui/a.js'],
  ['/shop/.yarn/__virtual__/pg-virtual-0a1b/0/cache/pg.zip/a.js', '/shop/.yarn/cache/pg.zip/a.js'],
  ['/srv/shop/.yarn/__virtual__/pg-virtual-0a1b/3/cache/pg.zip/a.js', '/cache/pg.zip/a.js'],
  ['/shop/__virtual__/routes/1/a.js', '/shop/__virtual__/routes/1/a.js'],
])('%s is %s', (path, real) => expect(withoutVirtualFolder(path)).toBe(real));

test("a short path leaves out Yarn's archive, wherever that is", () => {
  for (const cache of ['/shop/.yarn/cache', '/home/ada/.yarn/berry/cache']) {
    const file = `${cache}/@acme-cms-npm-1.0.0-0a1b.zip/node_modules/@acme/cms/a.js`;
    expect(pathFrom('/shop', file)).toBe('node_modules/@acme/cms/a.js');
  }
  expect(pathFrom('/shop', '/shop/export.zip/a.js')).toBe('export.zip/a.js');
});
