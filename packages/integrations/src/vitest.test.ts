import { expect, test } from 'vitest';
import { scripted } from '../../core/src/fixtures/scripted.ts';
import { matchers } from './vitest.ts';

expect.extend(matchers);

const { debug, at } = scripted();
for (const [name, group, start, end] of [
  ['users', 'db', 0, 10],
  ['users', 'db', 10, 40],
  ['orders', 'db', 40, 45],
  ['render', 'view', 45, 50],
] as const) {
  at(start).startTimer(name, group);
  at(end).stopTimer(name);
}
const profile = debug.getProfile();

test('counts, by name or by group', () => {
  expect(profile).toHaveTimerCount('users', 2);
  expect(profile).toHaveTimerCount({ group: 'db' }, { atLeast: 3, atMost: 3 });
  expect(profile).toHaveTimerCount('never', 0);
  expect(profile).not.toHaveTimerCount('users', { atLeast: 3 });
  const failing = () => expect(profile).toHaveTimerCount({ group: 'db' }, { atMost: 2 });
  expect(failing).toThrow(/group "db" to have run at most 2 times, but counted 3\..*users.*orders/s);
  expect(failing).not.toThrow(/render/);
});

test('budgets, for the profile, a sum or each row', () => {
  expect(profile).toMeetBudget(50);
  expect(profile).not.toMeetBudget(49);
  expect(profile).toMeetBudget({ group: 'db' }, { total: 45, average: 20 });
  expect(profile).not.toMeetBudget({ group: 'db' }, 44);
  expect(() => expect(profile).toMeetBudget('users', { max: 25 })).toThrow(/max at most 25.* but max was 30.*users/s);
});

test('a check that could not fail is refused', () => {
  expect(() => expect(profile).not.toMeetBudget('usres', 1)).toThrow(/no finished run of "usres".*users/s);
  expect(() => expect(profile).toMeetBudget('users', {})).toThrow('needs a limit');
  expect(() => expect(profile).toHaveTimerCount('users', {})).toThrow('"atMost" accepts');
  expect(() => expect(profile).toHaveNoFindings('n+1' as never)).toThrow("accepts 'n-plus-one'");
  expect(() => expect(debug).toHaveNoFindings()).toThrow('needs a Profile');
});

test('findings', () => {
  expect(profile).toHaveNoFindings();
  const slow = { ...profile, findings: [{ kind: 'n-plus-one', message: 'Too many', spans: [1, 2] }] };
  expect(slow).toHaveNoFindings('duplicate-query');
  expect(() => expect(slow).toHaveNoFindings()).toThrow(/it has 1.\n- Too many.*users/s);
});

test('toHaveNoFindings does not vouch for calls that went unchecked', () => {
  const profile = scripted().debug.getProfile();
  profile.dropped.uncheckedCalls = 3;
  expect(() => matchers.toHaveNoFindings(profile)).toThrow('cannot tell: 3 calls');
});

test('a limit on bytes names the functions that allocated most, and needs memory to have been recorded', () => {
  const functions = [{ function: 'render', file: '/app/view.js', line: 7, bytes: 2 ** 20 }];
  const metered = { ...profile, memory: { allocated: 2 * 2 ** 20, functions } };
  expect(metered).toAllocateAtMost('2MB');
  expect(metered).not.toAllocateAtMost(2 * 2 ** 20 - 1);
  expect(() => expect(metered).toAllocateAtMost('1MB')).toThrow(
    /at most 1\.00 MB, but it allocated 2\.00 MB\.\n- 1\.00 MB in render at \/app\/view\.js:7/,
  );
  expect(() => expect(profile).not.toAllocateAtMost(1)).toThrow('configure({ memory: true })');
  expect(() => expect(metered).toAllocateAtMost('lots')).toThrow('"bytes" accepts a number of bytes');
});
