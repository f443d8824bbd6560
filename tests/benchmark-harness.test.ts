import { expect, test } from 'vitest';
import { judge, narrowed } from '../benchmarks/suite.ts';
import { withResults } from '../benchmarks/write-docs.ts';

const figures = { a: [1, 2, 30], peerOfA: [8, 16, 30], b: [4, 4, 4], peerOfB: [2, 2, 2], slow: [99, 99, 99] };
const rows = [
  { of: 'a', to: 'peerOfA' },
  { of: 'b', to: ['slow', 'peerOfB'] },
];

test('a geometric mean is that of the rows, each against its best baseline', () => {
  expect(rows.map((row) => judge({ label: '', ...row, faster: true, atLeast: 1 }, figures))).toEqual([
    { value: 8, met: true },
    { value: 0.5, met: false },
  ]);
  expect(judge({ label: '', geometricMean: rows, faster: true, atLeast: 2.1 }, figures)).toEqual({
    value: 2,
    met: false,
  });
});

test('a narrowed suite keeps the targets that it can judge, and a misspelt contender is refused', () => {
  const suite: any = { title: 'T', contenders: figures, targets: [rows[0], { geometricMean: rows }] };
  expect(narrowed(suite, /a$/i).targets).toEqual([rows[0]]);
  expect(() => narrowed({ ...suite, targets: [{ of: 'a', to: 'typo' }] }, /./)).toThrow('"typo"');
});

test("writing one suite leaves the others' results, and a new suite gets a section", () => {
  const page = (first: string) =>
    `<!-- bench:file -->\n${first}\n<!-- /bench -->\nprose\n<!-- bench:file-read -->\n2\n<!-- /bench -->\n`;
  expect(withResults(page('1'), 'file', 'Files', '$& 3')).toBe(page('$& 3'));
  expect(withResults(page('1'), 'new', 'New', '4')).toBe(
    `${page('1')}\n## New\n\n<!-- bench:new -->\n4\n<!-- /bench -->\n`,
  );
});
