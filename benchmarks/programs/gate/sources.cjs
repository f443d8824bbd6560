const { readdirSync, readFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { join } = require('node:path');

const root = join(__dirname, '../../..');
const folder = join(root, 'packages/formatters/src/view');

/** The text of some of this repository's TypeScript files. */
exports.sources = (count) =>
  readdirSync(folder)
    .slice(0, count)
    .map((name) => readFileSync(join(folder, name), 'utf8'));

exports.fromStack = createRequire(join(root, 'stacks/programs/package.json'));
