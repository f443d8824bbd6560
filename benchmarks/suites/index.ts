import type { Suite } from '../suite.ts';
import { fileLog } from './file-log.ts';
import { importTime } from './import-time.ts';
import { memory } from './memory.ts';
import { postgres } from './postgres.ts';
import { preload } from './preload.ts';
import { queries } from './queries.ts';
import { reports } from './reports.ts';
import { requests } from './requests.ts';
import { samplingAccuracy } from './sampling/accuracy.ts';
import { samplingAwaits, samplingOff } from './sampling/awaits.ts';
import { samplingProgram } from './sampling/program.ts';
import { samplingPauses, samplingRequests } from './sampling/requests.ts';
import { switchedOff } from './switched-off.ts';
import { timers } from './timers.ts';
import { traces } from './traces.ts';

export const suites: Record<string, Suite> = {
  timers,
  off: switchedOff,
  file: fileLog,
  traces,
  requests,
  reports,
  import: importTime,
  preload,
  postgres,
  queries,
  memory,
  'sampling-accuracy': samplingAccuracy,
  'sampling-program': samplingProgram,
  'sampling-awaits': samplingAwaits,
  'sampling-requests': samplingRequests,
  'sampling-pauses': samplingPauses,
  'sampling-off': samplingOff,
};
