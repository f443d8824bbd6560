import type { Suite, Work } from '../suite.ts';
import { type Framework, type Mode, startApp } from './shop-app.ts';

const REQUESTS = 1000;
const FRAMEWORKS: Framework[] = ['Express', 'Fastify'];
const MODES: Record<Mode, string> = {
  plain: 'plain',
  'empty scope': 'an empty AsyncLocalStorage scope',
  'not recording': 'not recording',
  recording: 'recording',
  building: 'recording, and building every profile',
};

async function serve(mode: Mode, framework: Framework): Promise<Work> {
  const app = await startApp(mode, framework);
  const run = async (): Promise<object> => {
    const before = process.cpuUsage();
    await app.load(REQUESTS);
    const { user, system } = process.cpuUsage(before);
    return { overriddenDuration: (user + system) / 1000 };
  };
  return { operations: REQUESTS, run, warmUpCalls: 0, warmUpSlices: 12, check: app.stop };
}

const nameOf = (framework: Framework, mode: Mode): string => `${framework}, ${MODES[mode]}`;

export const requests: Suite = {
  title: 'Server CPU for a request',
  unit: 'µs',
  listsContenders: true,
  slices: 8,
  contenders: Object.fromEntries(
    FRAMEWORKS.flatMap((framework) =>
      (Object.keys(MODES) as Mode[]).map((mode) => [nameOf(framework, mode), () => serve(mode, framework)]),
    ),
  ),
  targets: FRAMEWORKS.flatMap((framework) =>
    (['not recording', 'recording', 'building'] as const).map((mode) => ({
      label: `${framework} request, ${MODES[mode]} ÷ an empty scope`,
      of: nameOf(framework, mode),
      to: nameOf(framework, 'empty scope'),
      atMost: { 'not recording': 1.1, recording: 1.4, building: 3 }[mode],
    })),
  ),
};
