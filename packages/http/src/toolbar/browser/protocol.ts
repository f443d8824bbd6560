// What the server and the toolbar say to each other. Both come from one release, so it may change at any time.

export type Tone = 'good' | 'plain' | 'warn' | 'bad';

/** A finished request, put into words. */
export interface RequestRow {
  id: string;
  method: string;
  url: string;
  status: string;
  tone: Tone;
  time: string;
  queries: number;
  queryTime: string;
  messages: number;
  findings: number;
  /** The time on the thread. Given where the report has a flame graph. */
  running?: string;
}

/** What a page knows of a call whose profile it looks for. */
export interface CallQuery {
  method: string;
  /** The path and query. */
  url: string;
  /** No response came. Otherwise the call was redirected. */
  failed: boolean;
  /** Milliseconds since it was sent. */
  age: number;
  /** The server began it at least this long ago. */
  leastAge: number;
}

/** A request that may be that call. */
export interface CallMatch {
  /** Its id, and those of the requests that it led to and that the page has not seen. */
  ids: string[];
  /** False where the last of them may not be in the store yet. */
  isWhole: boolean;
}

export interface StatusLine {
  message: string;
  done?: number;
  total?: number;
}

/** A request that has called `debug.status()` and is not over. */
export interface RunningRequest {
  id: string;
  name: string;
  /** Milliseconds since it began. */
  age: number;
  /** Oldest first. */
  lines: StatusLine[];
}

export interface Activity {
  version: number;
  running: RunningRequest[];
}
