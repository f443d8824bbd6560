import type { LoadedModule } from '@splitwatch/runtime';
import type { QueryRecording, Selection } from '../query-recording.ts';

/** What `recordQueries` knows about one driver. */
export interface Driver {
  /** Its npm package. */
  readonly name: string;
  /** The oldest version that is supported, and the newest major version. */
  readonly versions?: { readonly from: string; readonly throughMajor: number };
  /** The CommonJS files that `patchModule` wants, by their paths in the package. */
  readonly files?: RegExp;
  /** Patches the classes of one copy. */
  patchModule?(recording: QueryRecording, module: LoadedModule): void;
  /** Patches the copies that are not CommonJS. `accepts` judges a version, and reports one that is not supported. */
  patchOthers?(recording: QueryRecording, accepts: (version: string) => boolean): void;
  /** Records through its tracing channels, for copies that cannot be patched. Gives a function that stops this. */
  listen?(recording: QueryRecording): () => void;
  /** While its channels have a subscriber, the driver swallows errors that the app does not handle. */
  readonly listeningHidesErrors?: true;
  /** If `target` is an object of this driver's, selects and patches it, and gives a function that undoes the patch. */
  patchObject?(recording: QueryRecording, target: object, selection: Selection): (() => void) | undefined;
}

/** The prototype of the class that a CommonJS file exports, itself or as its default. */
export function exportedPrototype({ exports }: LoadedModule): object {
  const exported = exports as { prototype?: object; default: { prototype: object } };
  return exported.prototype ?? exported.default.prototype;
}
