import type { Library, LoadedModule } from '@splitwatch/runtime';
import type { Versions } from '../../versions.ts';
import type { JobRecording } from '../job-recording.ts';

/** A library that calls the app's handlers for work other than HTTP requests. */
export interface JobSource extends Library {
  readonly versions?: Versions;
  /** False while the process cannot be using it. It is asked again before each job. */
  mayBeInUse?(): boolean;
  /** Patches the classes of one copy. */
  patchModule(jobs: JobRecording, module: LoadedModule): void;
}
