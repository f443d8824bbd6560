import type { Secret } from '../access/secret.ts';
import type { ProfilerOptions } from '../options/options.ts';
import type { Archive } from '../stores/archive.ts';
import type { StatusBoard } from '../toolbar/status-board.ts';

/** What the viewer's pages are made from. */
export interface ViewerContext {
  readonly basePath: string;
  readonly editor: ProfilerOptions['editor'];
  readonly secret: Secret | undefined;
  readonly archive: Archive;
  readonly board: StatusBoard;
  /** Tells the Debug's `onError` of a failure of ours, which must never become the app's. */
  readonly report: (error: unknown) => void;
}
