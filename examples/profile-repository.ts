// Reads, searches and compresses this repository's files, and reports where the time went. Timers mark some of the
// steps, and sampling explains the rest.
import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify, stripVTControlCharacters } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import { Debug, HtmlFormatter, JsonFormatter, type Profile, TextFormatter } from 'splitwatch';

const debug = Debug.getInstance();
debug.configure({ sampling: true });
const root = fileURLToPath(new URL('..', import.meta.url));
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 10 } };
const output = process.argv[2] ?? 'out';

async function listFiles(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const nested = entries
    .filter((entry) => entry.name !== 'node_modules')
    .map((entry) => (entry.isDirectory() ? listFiles(join(folder, entry.name)) : [join(folder, entry.name)]));
  return (await Promise.all(nested)).flat();
}

/** No timer covers this, and it is slow on purpose: it searches all the lines again for each line. */
function countRepeatedLines(text: string): number {
  const lines = text.split('\n').slice(0, 10_000);
  let repeated = 0;
  for (const [index, line] of lines.entries()) if (lines.indexOf(line) < index) repeated++;
  return repeated;
}

async function pack(name: string): Promise<number> {
  const paths = await debug.measure('list', () => listFiles(join(root, 'packages', name)), 'files');
  const files = await debug.measure('read', () => Promise.all(paths.map((path) => readFile(path))), 'files');
  const data = Buffer.concat(files);
  const hash = debug.measure('sha256', () => createHash('sha256').update(data).digest('hex'), 'compute');
  const repeatedLines = countRepeatedLines(data.toString());
  const [gzipped, brotli] = await Promise.all([
    debug.measure('gzip', () => promisify(gzip)(data), 'compute'),
    debug.measure('brotli', () => promisify(brotliCompress)(data, BROTLI), 'compute'),
  ]);
  const sizes = { files: files.length, bytes: data.length, gzip: gzipped.length, brotli: brotli.length };
  debug.log(`Packed ${name}`, 2, { category: 'pack', ...sizes, repeatedLines, sha256: hash.slice(0, 8) });
  return data.length;
}

/** Prints a few sections of the text report. The answer goes last, where a terminal leaves it on the screen. */
function printAnswer(profile: Profile): void {
  const { isTTY, columns } = process.stdout;
  const formatter = new TextFormatter({ color: isTTY && process.stdout.hasColors(), width: columns, maxRows: 4 });
  const [heading, ...sections] = formatter.generateOutput(profile).split('\n\n');
  const shown = ['Time', 'Hottest functions', 'Slowest awaits', 'What to fix first'].flatMap(
    (title) => sections.find((section) => stripVTControlCharacters(section).startsWith(`${title} `)) ?? [],
  );
  console.log([heading, ...shown].join('\n\n'));
}

await debug.scope('Pack this repository', async () => {
  debug.startTimer('job', 'phases');
  const names = await readdir(join(root, 'packages'));
  debug.log(`Found ${names.length} packages`, 1, { level: 'info', names });
  debug.switchTimer('found', 'job');

  const sizes = await Promise.all(names.map((name) => debug.measure(name, () => pack(name), 'packages')));
  debug.switchTimer('packed', 'found');

  debug.dump('Bytes by package', new Map(names.map((name, index) => [name, sizes[index]])));
  debug.stopTimer('packed');

  // One snapshot serves all three, so that none of them shows the making of another.
  const profile = debug.getProfile();
  await mkdir(output, { recursive: true });
  await writeFile(join(output, 'report.html'), new HtmlFormatter({ standalone: true }).generateOutput(profile));
  await writeFile(join(output, 'profile.json'), new JsonFormatter().generateOutput(profile));
  console.log(
    `The full report, with timers, messages and a flame graph, is in ${relative('.', join(output, 'report.html'))}\n`,
  );
  printAnswer(profile);
});
