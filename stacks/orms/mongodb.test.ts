import { once } from 'node:events';
import { join } from 'node:path';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { createProject } from '@splitwatch/test-support/installed';
import { INSTALL_MONGODB, mongodPath, startMongodb } from '@splitwatch/test-support/mongodb';
import { expectRulesToHold, queriesOf } from '@splitwatch/test-support/profile-rules';
import type { TestServer } from '@splitwatch/test-support/server-process';
import type { Profile } from 'splitwatch';
import { replayProfile } from 'splitwatch/otel';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { checked, debug, isNode20, marked, outline, profileOf, require } from './support/profiles.ts';

// The newest driver needs Node 22. The newest Mongoose brings the one before it.
const NEWEST = isNode20 ? 'mongoose/node_modules/mongodb' : 'mongodb';
const load = (name: string) => require(`../node_modules/${name}`);
const at = (mark: string) => marked(import.meta.filename, mark);
const repeats = ({ findings }: Profile) => findings.filter(({ kind }) => /n-plus-one|duplicate/.test(kind));

describeWith('MongoDB', mongodPath, INSTALL_MONGODB, () => {
  let server: TestServer;
  let admin: any;
  let undo: () => void;
  beforeAll(async () => {
    server = await startMongodb();
    admin = new (load(NEWEST).MongoClient)(server.url, { appName: 'admin' });
    const run = (command: object) => admin.db('admin').command(command);
    await run({ replSetInitiate: { _id: 'tests', members: [{ _id: 0, host: `127.0.0.1:${server.port}` }] } });
    await vi.waitUntil(async () => (await run({ hello: 1 })).isWritablePrimary, { timeout: 90_000 });
    const shop = admin.db('shop');
    await shop.command({ createUser: 'ann', pwd: 'hidden-password', roles: [] });
    await shop.collection('users').insertMany(Array.from({ length: 30 }, (_, n) => ({ n, email: `hidden${n}` })));
    await shop.collection('users').createIndex({ email: 1 }, { unique: true, sparse: true });
    await shop.createCollection('notes');
    await shop.command({ profile: 2 });
    undo = debug.recordQueries();
  }, 200_000);
  afterAll(async () => {
    undo?.();
    await admin?.close();
    await server?.stop();
  });

  /** How many commands the server's own profiler has seen from the clients of this name. */
  const countedFor = (appName: string) => admin.db('shop').collection('system.profile').countDocuments({ appName });

  describe.each(['mongodb-oldest', 'mongodb-6', NEWEST])('%s', (name) => {
    const { MongoClient, ObjectId } = load(name);
    async function connect(options = {}) {
      const client = await new MongoClient(server.url, options).connect();
      onTestFinished(() => client.close());
      return { client, users: client.db('shop').collection('users'), notes: client.db('shop').collection('notes') };
    }

    test('each command is named by its shape, has its line, holds no value, and is one that the server counted', async () => {
      const appName = `counted ${name}`;
      const profile = await profileOf(async () => {
        const pattern = /hidden/;
        const auth = { username: 'ann', password: 'hidden-password' };
        const { users, notes } = await connect({ appName, auth, authSource: 'shop' });
        await users.findOne({ email: 'hidden1' }); // one
        await users.find({ n: { $in: [1, 2, 3] }, email: pattern }, { batchSize: 2 }).toArray(); // many
        await users.aggregate([{ $match: { email: 'hidden2' } }, { $group: { _id: 'hidden' } }]).toArray();
        await notes.insertOne({ text: 'hidden' }); // insert
        await notes.updateMany({ text: 'hidden' }, { $set: { seen: 'hidden' } });
        await notes.findOneAndDelete({ text: 'hidden' });
        await notes.bulkWrite([{ deleteOne: { filter: { gone: 'hidden' } } }]); // bulk
      });
      expect(outline(profile)).toEqual([
        'find users {email: ?}',
        'find users {n: {$in: [?]}, email: ?}',
        'getMore users',
        'aggregate users [$match {email: ?}, $group]',
        'insert notes',
        'update notes {text: ?}',
        'findAndModify notes {text: ?}',
        'delete notes {gone: ?}',
      ]);
      expect(profile.spans[0]).toMatchObject({
        ...{ call: 'query', group: 'db', location: at('one') },
        attributes: { system: 'mongodb', host: '127.0.0.1', port: server.port, database: 'shop' },
      });
      expect([1, 4, 7].map((index) => profile.spans[index]!.location)).toMatchObject(
        ['many', 'insert', 'bulk'].map(at),
      );
      expect(JSON.stringify(profile)).not.toContain('hidden');
      expect(await countedFor(appName)).toBe(profile.spans.length);
    });

    test('a failed command has its error without the key, and fails as it does unrecorded', async () => {
      const { users } = await connect();
      const failures = async () => {
        const errors: unknown[] = [];
        const keep = ({ name, message, code, keyValue }) => errors.push({ name, message, code, keyValue });
        await users.insertOne({ email: 'hidden1' }).catch(keep);
        await users.findOneAndUpdate({ n: 2 }, { $set: { email: 'hidden1' } }).catch(keep);
        await users.findOne({ n: { $missing: 1 } }).catch(keep);
        return errors;
      };
      let errors: unknown;
      const profile = await profileOf(async () => (errors = await failures()));
      expect(outline(profile)).toEqual([
        'insert users!',
        'findAndModify users {n: ?}!',
        'find users {n: {$missing: ?}}!',
      ]);
      expect(profile.spans.map(({ error }: any) => error.code)).toEqual([11000, 11000, 2]);
      expect(JSON.stringify(profile)).not.toContain('hidden');
      undo();
      onTestFinished(() => {
        undo = debug.recordQueries();
      });
      expect(await failures()).toEqual(errors);
    });

    test('an N+1 is found at its line, in a loop or side by side, with advice for MongoDB', async () => {
      const { users } = await connect();
      const ids = Array.from({ length: 6 }, () => new ObjectId());
      const inLoop = await profileOf(async () => {
        for (const _id of ids) await users.find({ _id }).toArray(); // loop
      });
      const together = await profileOf(() => Promise.all(ids.map((_id) => users.findOne({ _id })))); // together
      const message = expect.stringContaining(
        'One query with $in, or a $lookup, could replace them: find users {_id: ?}',
      );
      expect(repeats(inLoop)).toMatchObject([{ kind: 'n-plus-one', count: 6, location: at('loop'), message }]);
      expect(repeats(together)).toMatchObject([{ kind: 'n-plus-one', count: 6, location: at('together') }]);
    });

    test("a cursor's batches, pages and large lists are no N+1", async () => {
      const { users } = await connect();
      const profile = await profileOf(async () => {
        await users.find({}, { batchSize: 2 }).toArray();
        for (let n = 0; n < 30; n += 5) await users.find().sort({ n: 1 }).skip(n).limit(5).toArray();
        for (let n = 0; n < 30; n += 5) await users.find({ n: { $gte: n } }, { sort: { n: 1 }, limit: 5 }).toArray();
        for (let n = 0; n < 6; n++) await users.countDocuments({ n: { $in: Array(20).fill(n) } });
      });
      expect(outline(profile).filter((each) => each === 'getMore users').length).toBeGreaterThan(5);
      expect(repeats(profile)).toEqual([]);
    });

    test('a repeated read is a duplicate, unless a write came between, it differs, or it draws lots', async () => {
      const { users, notes } = await connect();
      const id = new ObjectId();
      const read = (_id = id, email = /a/, n = 1) => users.find({ _id, email }, { sort: { n } }).toArray();
      const sample = () => users.aggregate([{ $sample: { size: 1 } }]).toArray();
      const found = async (...steps: (() => unknown)[]) =>
        repeats(
          await profileOf(async () => {
            for (const step of steps) await step();
          }),
        );
      expect(await found(read, () => read(new ObjectId(id.toHexString())))).toMatchObject([
        { kind: 'duplicate-query' },
      ]);
      expect(await found(read, () => notes.insertOne({}), read)).toEqual([]);
      expect(
        await found(
          read,
          () => read(new ObjectId()),
          () => read(id, /b/),
          () => read(id, /a/, -1),
        ),
      ).toEqual([]);
      expect(await found(sample, sample)).toEqual([]);
    });

    test('behind a full pool, 20 scopes keep their own commands, and the wait is queued', async () => {
      const { users } = await connect({ maxPoolSize: 1 });
      await users.findOne();
      const fields = Array.from({ length: 20 }, (_, scope) => [`a${scope}`, `b${scope}`]);
      const slow = profileOf(() => users.findOne({ $where: 'sleep(300) || true' }));
      const profiles = await Promise.all(
        fields.map((own) =>
          profileOf(async () => {
            for (const field of own) await users.findOne({ [field]: 1 });
          }),
        ),
      );
      await slow;
      expect(profiles.map(outline)).toEqual(fields.map((own) => own.map((field) => `find users {${field}: ?}`)));
      for (const { spans } of profiles) expect(spans[0]!.queued).toBeGreaterThan(0);
      expect(profiles[0]!.findings).toMatchObject([{ kind: 'pool-wait', subject: 'the MongoDB pool' }]);
    });

    test("a change stream's waits are left out, and a transaction's commands are not", async () => {
      const { client, notes } = await connect();
      const profile = await profileOf(async () => {
        const stream = notes.watch([], { maxAwaitTimeMS: 20 });
        for (let round = 0; round < 3; round++) await stream.tryNext();
        const changed = once(stream, 'close');
        const session = client.startSession();
        await session.withTransaction(() => notes.insertOne({}, { session }));
        await session.endSession();
        expect((await stream.next()).operationType).toBe('insert');
        await Promise.all([stream.close(), changed]);
      });
      expect(outline(profile)).toEqual([
        'aggregate notes [$changeStream]',
        'insert notes',
        'commitTransaction',
        'killCursors notes',
      ]);
    });

    test('a command is replayed to OpenTelemetry by its verb and collection', async () => {
      const { users } = await connect();
      const startSpan = vi.fn(() => ({ spanContext: () => ({}), addEvent() {}, setStatus() {}, end() {} }));
      replayProfile(
        await profileOf(() => users.findOne({ n: 1 })),
        { startSpan },
        { api: { trace: { setSpan() {} } } },
      );
      expect(startSpan.mock.lastCall!.slice(0, 2)).toMatchObject([
        'find users',
        { attributes: { 'db.query.text': 'find users {n: ?}', 'db.operation.name': 'find' } },
      ]);
    });
  });

  describe.each(['mongoose-oldest', 'mongoose'])('%s', (name) => {
    async function connect(options = {}) {
      const { createConnection, Schema } = load(name);
      const settings = { dbName: 'shop', autoIndex: false, autoCreate: false, ...options };
      const connection = await createConnection(server.url, settings).asPromise();
      onTestFinished(() => connection.close());
      const User = connection.model('User', new Schema({ n: Number }));
      return { User, Note: connection.model('Note', new Schema({ by: { type: Schema.Types.ObjectId, ref: 'User' } })) };
    }

    test('an N+1 is found at its line in each of 20 scopes, and the server counted as many', async () => {
      const appName = `counted ${name}`;
      const { User } = await connect({ appName, maxPoolSize: 2 });
      const work = async () => {
        for (let n = 0; n < 5; n++) await User.findOne({ n }); // model
      };
      const profiles = await Promise.all(Array.from({ length: 20 }, () => profileOf(work)));
      for (const profile of profiles) {
        expect(repeats(profile)).toMatchObject([{ count: 5, subject: 'find users {n: ?}', location: at('model') }]);
      }
      expectRulesToHold(profiles, { databaseCount: await countedFor(appName) });
    });

    test('saving, creating and populating have their lines too', async () => {
      const { User, Note } = await connect();
      const by = await User.findOne();
      const { spans } = await profileOf(async () => {
        const { _id } = await new Note({ by }).save(); // save
        await Note.findById(_id).populate('by'); // populate
        await Note.create({}); // create
        await Note.insertMany([{}]); // insertMany
      });
      expect(spans).toMatchObject([
        { name: 'insert notes', location: at('save') },
        { name: 'find notes {_id: ?}', location: at('populate') },
        { name: 'find users {_id: {$in: [?]}}', location: at('populate') },
        { location: at('create') },
        { location: at('insertMany') },
      ]);
    });
  });

  async function runApp(file: string, links: string[], code: string): Promise<Profile> {
    const project = await createProject();
    onTestFinished(() => project.remove());
    project.link(links, import.meta.dirname);
    project.write(file, code);
    const bin = join('node_modules/splitwatch', require('../../../package.json').bin.splitwatch);
    expect(await project.node([bin, 'run', '-o', 'profile.json', file])).toMatchObject({ code: 0 });
    return checked(require(join(project.folder, 'profile.json')));
  }

  const loop = () => `(async () => {
    await mongoose.connect('${server.url}', { dbName: 'shop', autoIndex: false, autoCreate: false });
    const User = mongoose.model('User', new mongoose.Schema({ n: Number }));
    for (let n = 0; n < 8; n++) await User.findOne({ n });
    const stream = User.collection.watch([], { maxAwaitTimeMS: 20 });
    for (let round = 0; round < 3; round++) await stream.tryNext();
    await stream.close();
    await mongoose.disconnect();
  })();`;
  const NAMES = [...Array(8).fill('find users {n: ?}'), 'aggregate users [$changeStream]', 'killCursors users'];

  test.each([
    ['app.mjs', "import mongoose from 'mongoose';"],
    ['app.cjs', "const mongoose = require('mongoose');"],
  ])('run records %s', async (file, start) => {
    const profile = await runApp(file, ['mongoose'], start + loop());
    expect([queriesOf(profile).map(({ name }) => name), profile.problems]).toEqual([NAMES, []]);
    expect(repeats(profile)).toMatchObject([{ count: 8, location: { file: expect.stringContaining(file), line: 4 } }]);
  });

  test("with OpenTelemetry's instrumentations on as well, no command counts twice", async () => {
    const otel = [
      'api',
      'sdk-trace-base',
      'context-async-hooks',
      'instrumentation-mongodb',
      'instrumentation-mongoose',
    ];
    const profile = await runApp(
      'app.cjs',
      ['mongoose', ...otel.map((name) => `@opentelemetry/${name}`)],
      `const otel = Object.assign({}, ...${JSON.stringify(otel)}.map((name) => require('@opentelemetry/' + name)));
      otel.context.setGlobalContextManager(new otel.AsyncLocalStorageContextManager().enable());
      const sources = new Set();
      const witness = { onStart: (span) => sources.add(span.instrumentationScope.name), onEnd() {} };
      const provider = new otel.BasicTracerProvider({ spanProcessors: [require('splitwatch/otel').spanProcessor(), witness] });
      for (const Kind of [otel.MongoDBInstrumentation, otel.MongooseInstrumentation])
        new Kind({ requireParentSpan: false }).setTracerProvider(provider);
      process.on('beforeExit', () => require('node:assert').equal(sources.size, 2));
      const mongoose = require('mongoose'); ${loop()}`,
    );
    expect(profile.spans.filter(({ call }) => call).map(({ name }) => name)).toEqual(NAMES);
    expect(repeats(profile)).toMatchObject([{ count: 8 }]);
  });
});
