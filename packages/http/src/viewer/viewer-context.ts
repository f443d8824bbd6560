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
  /** A request's URL as its profile has it: redacted, and cut if it is long. */
  safeUrl(url: string): string;
  /** Tells the Debug's `onError` of a failure of ours, which must never become the app's. */
  readonly report: (error: unknown) => void;
}
