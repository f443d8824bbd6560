import { watchPackage } from '@splitwatch/runtime';
import type { JobSettings } from '../../scope/core-api.ts';
import type { Recorder } from '../../scope/recorder.ts';
import { isSupported, rangeOf } from '../versions.ts';
import { JobRecording } from './job-recording.ts';
import { bullmq } from './sources/bullmq.ts';
import type { JobSource } from './sources/job-source.ts';
import { nestGateways } from './sources/nest-gateways.ts';
import { socketIo } from './sources/socket-io.ts';
import { ws } from './sources/ws.ts';

const SOURCES: readonly JobSource[] = [bullmq, socketIo, ws, nestGateways];

/** Patches each copy of each source, loaded now or later. */
export function watchAllSources(recorder: Recorder, settings: JobSettings): void {
  const unwatched = new Set(SOURCES);
  const jobs = new JobRecording(recorder, settings, watchThoseInUse);
  watchThoseInUse();

  function watchThoseInUse(): void {
    for (const source of unwatched) if (source.mayBeInUse?.() !== false) watch(source);
  }

  function watch(source: JobSource): void {
    unwatched.delete(source);
    const { name, versions } = source;
    const accepts = (version: string): boolean => {
      if (isSupported(versions, version)) return true;
      const message = `splitwatch supports ${name} ${rangeOf(versions)}, and left ${version} alone. Its jobs or events are missing`;
      recorder.lastingProblem('unsupported-library', message, () => false);
      return false;
    };
    watchPackage({ ...source, accepts }, (module) => source.patchModule(jobs, module), recorder.report);
  }
}
