import { expect, test } from 'vitest';
import { Debug } from '../debug.ts';

test('attributes add up on the current scope alone, as redacted copies', () => {
  const debug = new Debug();
  const user = { id: 1 };
  const work = () => {
    debug.setAttributes({ route: '/a', user, password: 'hunter2' });
    user.id = 2;
    debug.setAttributes({ route: '/b', user: undefined, error: new Error('boom') });
    return debug.getProfile().attributes;
  };
  const attributes = debug.scope('job', work, { attributes: { queue: 'mail' } });
  expect(attributes).toMatchObject({ queue: 'mail', route: '/b', user: { id: 1 }, error: { message: 'boom' } });
  expect(JSON.stringify(attributes)).not.toContain('hunter2');
  expect(debug.getProfile().attributes).toEqual({});
});

test('a wrong argument and endless names are problems, not errors', () => {
  const debug = new Debug();
  for (const wrong of [null, 'route', [1]]) debug.setAttributes(wrong as any);
  for (let index = 0; index < 201; index++) debug.setAttributes({ [`key ${index}`]: index });
  const { attributes, problems } = debug.getProfile();
  expect([Object.keys(attributes).length, problems.map(({ count }) => count)]).toEqual([200, [3, 1]]);
});
