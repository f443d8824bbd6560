import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FIXTURE_URL, fullProfile, message, profile } from '../fixtures/profiles.ts';
import { JsonFormatter, parseProfile, TraceFormatter } from '../index.ts';
import { MAX_PROFILE_BYTES } from './limits.ts';

const SAMPLED_URL = new URL('../fixtures/profile-v1-with-samples.json', import.meta.url);
const schema = JSON.parse(readFileSync(new URL('../../profile.schema.json', import.meta.url), 'utf8'));

function accepts(data: unknown): boolean {
  try {
    return parseProfile(JSON.stringify(data)).version === 1;
  } catch {
    return false;
  }
}

function* places(holder: any): Generator<[any, string]> {
  for (const [key, value] of Object.entries(holder)) {
    yield [holder, key];
    if (typeof value === 'object' && value !== null && key !== 'attributes') yield* places(value);
  }
}

/** Data with every field that the schema has, so that a new field is tested before any fixture holds it. */
function example(part: any): unknown {
  if (part.$ref === '#') return profile();
  if (part.$ref) return example(schema.definitions[part.$ref.split('/')[2]]);
  if (part.anyOf) return example(part.anyOf[0]);
  if (part.pattern) return profile().startedAt;
  if (part.type === 'array') return [example(part.items)];
  if (part.type === 'object') {
    const fields = part.additionalProperties ? { any: part.additionalProperties } : (part.properties ?? {});
    return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, example(field)]));
  }
  return part.const ?? part.enum?.[0] ?? { string: 'text', boolean: true }[part.type as string] ?? 1;
}

describe('format version 1', () => {
  test.each([FIXTURE_URL, SAMPLED_URL])('a fixture opens, and is written back byte for byte', (url) => {
    const bytes = readFileSync(url);
    expect(new JsonFormatter().generateOutput(parseProfile(bytes))).toBe(bytes.toString());
  });

  test('every field of the fixture is in the schema', () => {
    const data = fullProfile();
    const frames = data.messages.flatMap((item) => item.stackTrace ?? []);
    const samples: [any, object[]][] = [
      [schema, [data]],
      [schema.definitions.dropped, [data.dropped]],
      [schema.definitions.frame, frames],
      [schema.definitions.message, data.messages],
      [schema.definitions.timerRow, data.timers],
      [schema.definitions.span, data.spans],
      [schema.definitions.finding, data.findings],
      [schema.definitions.problem, data.problems],
    ];
    for (const [{ properties }, items] of samples) {
      expect(Object.keys(properties)).toEqual(expect.arrayContaining(items.flatMap(Object.keys)));
    }
  });

  test.each([
    ['the fixture', JSON.parse(readFileSync(FIXTURE_URL, 'utf8'))],
    ['the sampled fixture', JSON.parse(readFileSync(SAMPLED_URL, 'utf8'))],
    ['a profile with every field', example(schema)],
  ])('the schema and parseProfile agree, whichever field of %s is changed', (_, data) => {
    const validate = new Ajv({ strict: true }).compile(schema);
    expect(validate(data)).toBe(true);
    const seen = new Set<string>();
    for (const [holder, key] of places(data)) {
      const kind = `${Object.keys(holder)} ${key}`;
      if (seen.has(kind)) continue;
      seen.add(kind);
      const original = holder[key];
      for (const other of [undefined, null, true, false, 0, 1, -1, 1.5, 'x', [], [1], {}]) {
        holder[key] = other;
        expect(accepts(data), `${key} = ${JSON.stringify(other)}`).toBe(validate(JSON.parse(JSON.stringify(data))));
      }
      holder[key] = original;
    }
  });

  test('unknown fields are kept', () => {
    const data = { ...profile({ messages: [{ ...message('a'), mood: 'good' } as any] }), later: [1] };
    expect(parseProfile(JSON.stringify(data))).toEqual(data);
  });

  test('any text comes back, and the JSON is safe in a terminal and a script element', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (text) => {
        const data = profile({ name: `${text}</script><!--\u009b\u202e\ud800` });
        const json = new JsonFormatter({ indent: 0 }).generateOutput(data);
        expect(json.trimEnd()).not.toMatch(/<\/|<!|[\p{Cc}\p{Cs}\u202e]/u);
        expect(parseProfile(Buffer.from(json))).toEqual(data);
      }),
    );
  });
});

describe('encodings', () => {
  const data = profile({ name: 'Zürich €5 “ok”' });
  const text = JSON.stringify(data, null, 2);
  const windows = text.replace('€', '\x80').replace('“', '\x93').replace('”', '\x94');
  test.each([
    ['a string with a BOM', `\ufeff${text}`],
    ['CRLF and blank lines', `\r\n${text.replaceAll('\n', '\r\n\r\n')}\r\n`],
    ['UTF-8 with a BOM', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16LE with no BOM', Buffer.from(text, 'utf16le')],
    ['UTF-16BE with no BOM', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(windows, 'latin1')],
  ])('%s', (_, input) => {
    expect(parseProfile(input)).toEqual(data);
  });

  test('another code page is a problem in the profile', () => {
    const cyrillic = Buffer.from(JSON.stringify(profile({ name: '\xca\xee\xf0\xe7\xe8\xed\xe0' })), 'latin1');
    expect(parseProfile(cyrillic).problems).toMatchObject([{ kind: 'encoding' }]);
  });

  test('a stray byte in UTF-8 is named, and does not turn the file into Windows-1252', () => {
    const bytes = Buffer.from(text);
    bytes[bytes.indexOf('rich')] = 0xff;
    const line = text.split('\n').findIndex((one) => one.includes('rich')) + 1;
    expect(() => parseProfile(bytes)).toThrow(`line ${line} has a byte that is not`);
  });
});

describe('refusals', () => {
  const changed = (change: (data: any) => void): string => {
    const data = fullProfile();
    change(data);
    return JSON.stringify(data);
  };
  test.each([
    [' \n', 'it is empty'],
    ['[]', 'the top level must be an object, not an array'],
    ['{}', 'version is missing'],
    ['{"version":2}', 'format version 2, which is newer'],
    ['{"version":1,\n "id": nope}', 'something that is not JSON stands at line 2, column 8'],
    ['{"a":1,}', 'expected a key in double quotes at line 1, column 8'],
    ['{"a":"\\x"}', 'bad escape or a line break, at line 1, column 6'],
    ['{"a":1}\n{"a":2}', 'more text follows the JSON, at line 2, column 1'],
    ['{"version":1,"id":"ab', 'cut short'],
    [
      changed((data) => Object.assign(data.spans[3], { duration: '12' })),
      'spans[3].duration must be a number, not "12"',
    ],
    [changed((data) => Object.assign(data.spans[3], { parent: 0 })), 'parent must be the id of a span, or null, not 0'],
    [changed((data) => Object.assign(data.timers[0], { count: 1.5 })), 'count must be a whole number from 0, not 1.5'],
    [changed((data) => Object.assign(data.findings[0], { kind: 1 })), 'findings[0].kind must be a string, not 1'],
    [changed((data) => Object.assign(data, { startedAt: 'now' })), 'startedAt must be an ISO 8601 time, not "now"'],
    [changed((data) => delete data.messages[6].stackTrace[1].file), 'messages[6].stackTrace[1].file is missing'],
    [JSON.stringify(profile()).replace('100', '1e999'), 'duration must be a number, not Infinity'],
    [gzipSync('{}'), 'gzip'],
    [new TraceFormatter().generateOutput(profile()), 'a Chrome trace'],
    [{} as string, 'a string or a Uint8Array; got an object'],
  ])('case %#', (input, words) => {
    expect(() => parseProfile(input)).toThrow(words);
  });

  test('a file that is not JSON is not quoted', () => {
    expect(() => parseProfile('PASSWORD=hunter2')).toThrow(
      /^Not a valid profile: it is not valid JSON: something that is not JSON stands at line 1, column 1\.$/,
    );
  });

  test('JSON that is cut anywhere is refused as such', () => {
    const text = JSON.stringify(fullProfile());
    fc.assert(
      fc.property(fc.integer({ min: 1, max: text.length - 1 }), (length) => {
        expect(() => parseProfile(text.slice(0, length))).toThrow(/cut short|at line 1, column \d+/);
      }),
    );
  });

  test('the limits are stated', () => {
    const nested = (levels: number): string =>
      JSON.stringify(profile({ attributes: { a: 'here' } })).replace(
        '"here"',
        '['.repeat(levels - 2) + ']'.repeat(levels - 2),
      );
    expect(parseProfile(nested(256)).attributes.a).toHaveLength(1);
    expect(() => parseProfile(nested(257))).toThrow('limit of 256 levels');
    expect(parseProfile(JSON.stringify(profile({ name: `\\"${'['.repeat(999)}\\` }))).name).toHaveLength(1002);
    expect(() => parseProfile(new Uint8Array(MAX_PROFILE_BYTES + 1))).toThrow('the limit is 256 MiB');
    expect(() => parseProfile(`[${'{},'.repeat(5_000_001)}`)).toThrow('limit of 10,000,000 values');
    expect(() => parseProfile(`"${'\x7f'.repeat(10_000_001)}"`)).toThrow('limit of 10,000,000 control characters');
  });
});
