// Writes profile.schema.json from the `Profile` type. With --check, fails if the file is out of date.
// The generator brings its own TypeScript. It is not among the root's dependencies, so an install from git goes without.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createGenerator, type Definition } from 'ts-json-schema-generator';

/** These hold the user's own values. A reader must take tags that it does not know, so their insides are not checked. */
const UNCHECKED: Record<string, Definition> = {
  Attributes: {
    type: 'object',
    description:
      'Named values. What JSON cannot hold is an object tagged with $type; one with an unknown or malformed tag is read as a plain object.',
  },
  Value: { description: 'Any value.' },
};

const { $schema, definitions = {} } = createGenerator({
  path: join(import.meta.dirname, 'src/profile.ts'),
  tsconfig: join(import.meta.dirname, '../../tsconfig.base.json'),
  type: 'Profile',
  additionalProperties: true,
  skipTypeCheck: true,
}).createSchema('Profile');

/** The definitions that `Profile` reaches. */
const used: Record<string, unknown> = {};

/** The pointer to a type's definition. Its name starts in lower case, as in 0.1.0, since others' schemas may use it. */
function pointerTo(type: string): string {
  if (type === 'Profile') return '#';
  const name = type.replace(/^./, (letter) => letter.toLowerCase());
  if (!(name in used)) {
    // The name is taken first, since a definition may contain itself.
    used[name] = {};
    used[name] = convert(UNCHECKED[type] ?? definitions[type]);
  }
  return `#/definitions/${name}`;
}

/** `'log' | 'dump' | (string & {})` allows any string, so the known ones become examples. */
function withOpenListAsString(part: Definition): Definition {
  const { anyOf = [], ...rest } = part;
  const [open, known] = anyOf as Definition[];
  const isOpenList = anyOf.length === 2 && open?.type === 'string' && known?.enum !== undefined;
  return isOpenList ? { type: 'string', examples: known.enum, ...rest } : part;
}

function convert(definition: unknown): object {
  return JSON.parse(JSON.stringify(definition), (key, value) => {
    if (key === '$ref') return pointerTo(value.slice('#/definitions/'.length));
    return value?.anyOf === undefined ? value : withOpenListAsString(value);
  });
}

const schema = {
  $schema,
  $comment: 'Generated from the Profile type. Do not edit.',
  title: 'splitwatch profile, format version 1',
  ...convert(definitions.Profile),
  definitions: used,
};
const file = join(import.meta.dirname, 'profile.schema.json');
const text = `${JSON.stringify(schema, null, 2)}\n`;

if (!process.argv.includes('--check')) {
  writeFileSync(file, text);
} else if (readFileSync(file, 'utf8') !== text) {
  console.error('profile.schema.json does not match the Profile type. Run: npx pnpm@10 format');
  process.exitCode = 1;
}
