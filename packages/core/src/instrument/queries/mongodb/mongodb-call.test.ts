import type { Snapshot } from '@splitwatch/runtime';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mongodbCall } from './mongodb-call.ts';

const database = { system: 'mongodb', pool: 1 };
const nameOf = (command: unknown) => mongodbCall(command, database)?.name;
const factsOf = (command: unknown) => mongodbCall(command, database)?.detail({} as Snapshot).facts;

/** Anything that an app may compare a field with. The keys of an embedded document are data too. */
const value = fc.oneof(
  fc.anything({ key: fc.string().map((key) => `k${key}`), withDate: true, withTypedArray: true, withBigInt: true }),
  fc.string().map((text) => `$${text}`),
  fc.constant(/text/),
);
const list = fc.array(value, { minLength: 1, maxLength: 4 });

test('whatever the values and the lengths of the lists, a command has one name, and nothing else of them is kept', () => {
  fc.assert(
    fc.property(value, list, (a, items) => {
      const filter = {
        a,
        b: { $in: items, $not: { $gt: a } },
        c: { $elemMatch: { d: a } },
        $or: items.map((e) => ({ e })),
        $expr: { $eq: items },
      };
      const shape = '{a: ?, b: {$in: [?], $not: {$gt: ?}}, c: {$elemMatch: {d: ?}}, $or: [{e: ?}], $expr: ?}';
      const pipeline = [{ $match: filter }, { $lookup: { from: 'users', let: { a } } }, { $set: { a } }, { $limit: a }];
      for (const [command, name] of [
        [{ find: 'x', filter, comment: a }, `find x ${shape}`],
        [{ aggregate: 'x', pipeline }, `aggregate x [$match ${shape}, $lookup users, $set, $limit]`],
        [{ update: 'x', updates: items.map((u) => ({ q: filter, u })) }, `update x ${shape}`],
        [{ insert: 'x', documents: items }, 'insert x'],
        [{ createUser: a, pwd: a }, 'createUser'],
      ]) {
        const call = mongodbCall(command, database)!;
        expect([call.name, call.detail({} as Snapshot).attributes]).toEqual([name, database]);
      }
    }),
  );
});

test.each([
  ['members.507f1f77bcf86cd799439011.role', 'members.*.role'],
  ['items.3.price', 'items.*.price'],
  ['votes.ann.lee@example.com', '*'],
  ['address.line2', 'address.line2'],
  ['größe', 'größe'],
])('the path %s is shown as %s', (path, shown) => {
  expect(nameOf({ find: 'x', filter: new Map([[path, 1]]) })).toBe(`find x {${shown}: ?}`);
});

test.each(['hello', 'isMaster', 'ping', 'saslStart', 'saslContinue', 'authenticate', 'endSessions'])(
  '%s is not recorded',
  (verb) => expect(nameOf({ [verb]: 1 })).toBeUndefined(),
);

test('a filter with a cycle or a getter is described without running it', () => {
  const filter: any = {
    get a() {
      throw new Error('read');
    },
  };
  filter.$and = [filter];
  expect(nameOf({ find: 'x', filter })).toMatch(/^find x \{a: \?, \$and: \[\{a/);
  expect(factsOf({ find: 'x', filter })).toMatchObject({ effect: 'read' });
});

test.each([
  [[{ $match: {} }], 'read'],
  [[{ $match: { $expr: { $lt: ['$until', '$$NOW'] } } }], 'volatile'],
  [[{ $match: {} }, { $merge: 'totals' }], 'control'],
])('the pipeline %j counts as %s', (pipeline, effect) => {
  expect(factsOf({ aggregate: 'x', pipeline })?.effect).toBe(effect);
});
