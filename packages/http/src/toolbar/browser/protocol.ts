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
