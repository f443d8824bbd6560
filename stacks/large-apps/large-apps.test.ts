import { coveredTime } from '@splitwatch/runtime';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { INSTALL_POSTGRES, postgresPath } from '@splitwatch/test-support/postgres';
import { expectRulesToHold, queriesOf, reportOf, sum } from '@splitwatch/test-support/profile-rules';
import type { Profile, Span } from 'splitwatch/formatters';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type AppRequest, type LargeApp, POSTGRAPHILE, VENDURE } from './apps.ts';
import { type Measured, type RunningApp, startLargeApp } from './start-large-app.ts';

const inDatabase = (queries: Span[]) => sum(queries.map(({ duration, queued = 0 }) => duration - queued));
const nPlusOnes = ({ findings }: Profile) => findings.filter(({ kind }) => kind === 'n-plus-one');

/** Declares a suite for a set of requests that are sent at once. `more` declares the tests that are only for that set. */
type Sending = (title: string, requests: AppRequest[], more?: (measured: Measured) => void) => void;

function describeApp(app: LargeApp, suite: (sending: Sending) => void): void {
  describeWith(app.name, postgresPath, INSTALL_POSTGRES, () => {
    let running: RunningApp;
    const stops: (() => Promise<void>)[] = [];
    beforeAll(async () => {
      running = await startLargeApp(app, stops);
    });
    afterAll(async () => {
      const errors: unknown[] = [];
      for (const stop of stops.reverse()) await stop().catch((error) => errors.push(error));
      if (errors.length > 0) throw errors[0];
    });

    test("a resolver's error fails its request, with a line in the app's own packages", async () => {
      const { attributes, errors } = await running.profileOf(app.failing);
      expect(attributes).toMatchObject({ status: 200, graphqlErrors: 1 });
      expect(errors?.[0]).toMatchObject({ seen: 'thrown', location: { file: expect.stringMatching(app.ownFiles) } });
    });

    suite((title, requests, more) =>
      describe(title, () => {
        const measured = {} as Measured;
        beforeAll(async () => {
          Object.assign(measured, await running.measure(requests));
        });

        test('the rules for every profile hold', () => {
          const { profiles, database } = measured;
          expectRulesToHold(profiles, { others: running.storedProfiles(), databaseCount: database.count });
        });

        // The rules let a profile lack queries if it says so. These requests are within every limit.
        test('it has as many queries as PostgreSQL counted', () => {
          const { profiles, database } = measured;
          expect(database.count).toBeGreaterThan(0);
          expect(profiles.flatMap(queriesOf).length).toBe(database.count);
        });

        test("its time in the database is at least PostgreSQL's own", () => {
          const { profiles, database } = measured;
          expect(inDatabase(profiles.flatMap(queriesOf))).toBeGreaterThanOrEqual(database.time);
        });

        test("its time in the database is no more than the pool's connections had", () => {
          const queries = measured.profiles.flatMap((profile) =>
            queriesOf(profile).map((span) => ({ ...span, start: Date.parse(profile.startedAt) + span.start })),
          );
          // A profile's start is known to the millisecond.
          const most = (coveredTime(queries) + 2) * app.poolSize;
          expect(inDatabase(queries)).toBeLessThanOrEqual(most);
        });

        test("each N+1 has a line in the app's own packages", () => {
          for (const { location } of measured.profiles.flatMap(nPlusOnes)) {
            expect(location?.file ?? 'nowhere').toMatch(app.ownFiles);
          }
        });

        more?.(measured);
      }),
    );
  });
}

describeApp(VENDURE, (sending) => {
  const { list, detail, write, edit } = VENDURE.requests;

  sending('the product list', [list], (measured) => {
    test("the query for each product's collections is an N+1, at the code that asks for them", () => {
      const profile = measured.profiles[0]!;
      const ids = profile.spans
        .filter(({ name }) => name.startsWith('SELECT … FROM "collection" '))
        .map(({ id }) => id);
      expect(ids).toHaveLength(25);
      const finding = nPlusOnes(profile).find(({ spans }) => ids.every((id) => spans.includes(id)));
      expect(finding).toBeDefined();
      expect(finding?.location?.file ?? 'nowhere').toMatch(
        /\/(?:collection\.service|product-entity\.resolver)\.[jt]s$/,
      );
    });

    test("the three queries for each product's variants are one N+1", () => {
      const inService = nPlusOnes(measured.profiles[0]!).filter(({ location }) =>
        /product-variant\.service/.test(location?.file ?? ''),
      );
      expect(inService).toMatchObject([{ count: 75 }]);
    });

    test("the slowest await is Vendure's", () => {
      const [slowest] = measured.profiles[0]!.sampled!.waits;
      expect(slowest?.file ?? 'nowhere').toMatch(VENDURE.ownFiles);
    });
  });

  sending('one product', [detail]);

  sending('a new order', [write]);

  sending('an edit that leaves work behind', [edit]);

  sending('lists, products and orders at once', [list, detail, write, list, detail, write]);
});

describeApp(POSTGRAPHILE, (sending) => {
  const { list, detail, lookups, write, slow } = POSTGRAPHILE.requests;

  sending('the article list', [list]);

  sending('one article', [detail]);

  sending('eight look-ups on one connection', [lookups], (measured) => {
    test('they are one N+1', () => {
      expect(nPlusOnes(measured.profiles[0]!)).toMatchObject([{ spans: [1, 2, 3, 4, 5, 6, 7, 8] }]);
    });

    test('only one is in the database at a time', () => {
      const queries = queriesOf(measured.profiles[0]!);
      expect(inDatabase(queries)).toBeLessThanOrEqual(coveredTime(queries) + 0.1);
    });
  });

  sending('eight comments in a transaction', [write]);

  sending('reads and writes at once', [list, lookups, write, list, lookups, write], (measured) => {
    test('each request has its own queries', () => {
      // A write is BEGIN and COMMIT, and for each comment a savepoint, an insert, a select and a release.
      expect(measured.profiles.slice(0, 6).map((profile) => queriesOf(profile).length)).toEqual([1, 8, 34, 1, 8, 34]);
    });
  });

  sending('twelve slow requests on a pool of four', Array(12).fill(slow), (measured) => {
    const last = () => measured.profiles.toSorted((a, b) => b.duration - a.duration)[0]!;

    test('the last one waited for a connection, and its report says so', () => {
      // It waits for two rounds of 200 ms, less the time by which it came later than the first.
      expect(last().calls?.[0]?.queued ?? 0).toBeGreaterThan(100);
      expect(reportOf(last())).toMatch(/All 4 connections of the pg pool were held, mostly by other work/);
    });
  });
});
