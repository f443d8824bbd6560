import { Debug } from 'splitwatch';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { drivers, newPrisma, type Opened, orms } from './support/libraries.ts';
import { debug, docsTable, marked, outline, profileOf, record } from './support/profiles.ts';

const SLEEP = { postgresql: 'pg_sleep(0.2)', mysql: 'sleep(0.2)', sqlite: 'sleep(0.2)' };
const documented = docsTable('ORM');

async function loop(db: Opened) {
  for (let id = 1; id <= 5; id++) await db.byId(id); // loop
}

async function fiveLines(db: Opened) {
  await db.byId(1);
  await db.byId(2);
  await db.byId(3);
  await db.byId(4);
  await db.byId(5);
}

test('the docs list the ORMs and drivers that are tested', () => {
  const listed = documented.flatMap(([name, on]) => on!.split(', ').map((driver) => `${name} ${driver}`));
  expect(listed.sort()).toEqual(orms.map(({ name, driver }) => `${name} ${driver}`).sort());
});

describe.each([...drivers, ...orms])('$name on $driver', ({ name, system, open }) => {
  const needsSampling = documented.find(([orm]) => orm === name)?.[2] === 'with sampling';
  let db: Opened;
  let undo: () => void;
  beforeAll(async () => {
    undo = debug.recordQueries();
    db = await open();
    // An ORM sends queries of its own on each new connection.
    await Promise.all([1, 2, 3, 4].map((id) => db.byId(id)));
  });
  afterAll(async () => {
    undo();
    await db.close();
  });

  test('a slow query has its true time, and says where it ran', async () => {
    const { spans, duration } = await profileOf(() => db.raw(`SELECT ${SLEEP[system]}`));
    expect(spans).toMatchObject([
      { group: 'db', attributes: { sql: `SELECT ${SLEEP[system]}`, system, pool: expect.any(Number) } },
    ]);
    expect(spans[0]!.unfinished).toBeUndefined();
    expect(spans[0]!.duration).toBeGreaterThan(195);
    expect(spans[0]!.duration).toBeLessThanOrEqual(duration);
  });

  test('a failing query has its error, and still fails', async () => {
    const profile = await profileOf(() => expect(async () => db.raw('SELECT * FROM missing')).rejects.toThrow());
    expect(outline(profile)).toEqual(['SELECT * FROM missing!']);
    expect(profile.spans[0]!.error).toMatchObject({ message: expect.stringContaining('missing') });
  });

  test('an N+1 is found at the loop, and five separate lines are not one', async () => {
    const using = needsSampling ? new Debug({ sampling: true }) : debug;
    if (needsSampling) {
      onTestFinished(using.recordQueries());
      onTestFinished(() => void using.configure({ sampling: false }));
    }
    const repeats = async (work: typeof loop) =>
      (await profileOf(() => work(db), using)).findings.filter(({ kind }) => /n-plus-one|duplicate/.test(kind));
    expect(await repeats(loop)).toMatchObject([
      { kind: 'n-plus-one', spans: [1, 2, 3, 4, 5], location: marked(import.meta.filename, 'loop') },
    ]);
    expect(await repeats(fiveLines)).toEqual([]);
  });

  if (needsSampling)
    test('without sampling, a query has no site', async () => {
      expect((await profileOf(() => loop(db))).spans.map((span) => span.location)).toEqual(Array(5).fill(undefined));
    });

  test('a repeated read is a duplicate', async () => {
    const { findings } = await profileOf(async () => {
      for (const id of [1, 2, 1]) await db.byId(id);
    });
    expect(findings).toMatchObject([{ kind: 'duplicate-query', spans: [1, 3] }]);
  });

  test('20 concurrent scopes keep their own queries', async () => {
    const names = Array.from({ length: 20 }, (_, scope) => [1, 2].map((step) => `SELECT ? AS n${scope}_${step}`));
    const profiles = await Promise.all(
      names.map((own) =>
        profileOf(async () => {
          for (const shape of own) await db.raw(shape.replace('?', '1'));
        }),
      ),
    );
    expect(profiles.map(outline)).toEqual(names);
  });
});

test("Prisma sends one tick's findUnique calls as one query, which lands in the first scope", async () => {
  record();
  const prisma = newPrisma();
  onTestFinished(() => prisma.$disconnect());
  await prisma.author.count();
  const profiles = await Promise.all(
    [1, 2].map((id) => profileOf(async () => prisma.author.findUnique({ where: { id } }))),
  );
  expect(profiles.map(outline)).toEqual([[expect.stringContaining(' IN (?)')], []]);
});
