import { expect, test } from 'vitest';
import { LateTime } from './late-time.ts';

/** A call whose first read waited from 0 and was parsed from 100 to 110. Its last comes at 300. */
function twoReads(writtenBeforeLast: number, lastArrived: number) {
  const late = new LateTime();
  late.beforeRead(50);
  late.addRead({ arrived: 0, start: 100, end: 110, bytesWritten: 50 });
  late.beforeRead(writtenBeforeLast);
  return late.finish(lastArrived, 300);
}

test('while a server streams, only the parsing and the last wait count', () => {
  expect(twoReads(50, 280)).toBe(10 + 20);
});

test('a read that the server was waiting for counts with its wait', () => {
  expect(twoReads(80, 280)).toBe(110 + 20);
});

test('parsing within the last wait counts once', () => {
  expect(twoReads(50, 90)).toBe(210);
});

test('a long stream keeps its total', () => {
  const late = new LateTime();
  for (let start = 0; start < 30_000; start += 10)
    late.addRead({ arrived: start, start, end: start + 1, bytesWritten: 0 });
  expect(late.finish(30_000, 30_000)).toBe(3000);
});
