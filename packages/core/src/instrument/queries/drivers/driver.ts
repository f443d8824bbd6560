import type { Library, LoadedModule } from '@splitwatch/runtime';
import type { Versions } from '../../versions.ts';
import type { QueryRecording, Selection } from '../query-recording.ts';

/** What `recordQueries` knows about one driver. */
export interface Driver extends Library {
  /** Matches its database's `system` in OpenTelemetry's spans. Where those arrive, an unsupported version is no problem. */
  readonly system?: RegExp;
  readonly versions?: Versions;
  /** Patches the classes of one copy. */
  patchModule?(recording: QueryRecording, module: LoadedModule): void;
  /** Patches a driver that is part of Node. */
  patchBuiltIn?(recording: QueryRecording): void;
  /** Records through its tracing channels, for copies that cannot be patched. Gives a function that stops this. */
  listen?(recording: QueryRecording): () => void;
  /** While its channels have a subscriber, the driver swallows errors that the app does not handle. */
  readonly listeningHidesErrors?: true;
  /** If `target` is an object of this driver's, selects and patches it, and gives a function that undoes the patch. */
  patchObject?(recording: QueryRecording, target: object, selection: Selection): (() => void) | undefined;
}
