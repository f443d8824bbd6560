import type { Suite } from '../suite.ts';
import { fileLog } from './file-log.ts';
import { gate } from './gate.ts';
import { importTime } from './import-time.ts';
import { memory } from './memory.ts';
import { postgres } from './postgres.ts';
import { preload } from './preload.ts';
import { queries } from './queries.ts';
import { reports } from './reports.ts';
import { requests } from './requests.ts';
import { samplingAccuracy } from './sampling/accuracy.ts';
import { samplingPauses } from './sampling/pauses.ts';
import { switchedOff } from './switched-off.ts';
import { timers } from './timers.ts';
import { recordingMemory } from './unchanged/memory.ts';
import { children, prettier } from './unchanged/programs.ts';
import { layers, postgraphile, smallRoute, vendure } from './unchanged/servers.ts';
import { watchdog } from './unchanged/watchdog.ts';

export const suites: Record<string, Suite> = {
  vendure,
  postgraphile,
  layers,
  'small-route': smallRoute,
  prettier,
  children,
  watchdog,
  'recording-memory': recordingMemory,
  timers,
  off: switchedOff,
  file: fileLog,
  requests,
  reports,
  gate,
  import: importTime,
  preload,
  postgres,
  queries,
  memory,
  'sampling-accuracy': samplingAccuracy,
  'sampling-pauses': samplingPauses,
};
