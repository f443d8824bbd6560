import { platform } from '@splitwatch/runtime';
import { fakeOurTimers } from '@splitwatch/test-support/fake-timers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Sampler } from './sampler.ts';

const cpu = vi.hoisted(() => ({ isOn: false }));

vi.mock('../cpu/cpu-profiler.ts', () => ({
  /** As in a large app, it takes 200 ms to start. */
  CpuProfiler: class {
    constructor() {
      vi.advanceTimersByTime(200);
      cpu.isOn = true;
    }
    take = () => [];
    forgetConsoleCalls() {}
    stop() {
      cpu.isOn = false;
      return [];
    }
  },
}));

test.each([
  { spins: false, seconds: 120 },
  { spins: true, seconds: 5 },
])('the profiler stays for $seconds s after a request, where profilerSpins is $spins', ({ spins, seconds }) => {
  fakeOurTimers();
  const spy = vi.spyOn(platform, 'profilerSpins').mockReturnValue(spins);
  onTestFinished(() => spy.mockRestore());
  new Sampler({ now: () => performance.now(), idleTime: () => 0 }).request({ interval: undefined, addLedgers() {} }, 1);
  vi.advanceTimersByTime(seconds * 1000 - 500);
  expect(cpu.isOn).toBe(true);
  vi.advanceTimersByTime(1000);
  expect(cpu.isOn).toBe(false);
});
