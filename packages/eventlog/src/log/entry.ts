import type { Attributes, Frame } from '@splitwatch/runtime';

/** One event, as a writer gets it. All writers of a log share the object, so none may change it. */
export interface Entry {
  /** Unix milliseconds. It has a fraction when a writer of the log needs `preciseTime`. */
  time: number;
  level: string;
  /** Lower is more severe. */
  rank: number;
  source: string;
  category: string;
  message: string;
  /** A bounded, redacted copy, which is plain JSON data and safe to keep. */
  attributes: Attributes;
  location?: Frame;
  stackTrace?: Frame[];
  /** The call of Debug's that made it, unless that is `log`: `dump`, `trace`, `bench`, `enter`, `exit` and so on. */
  kind?: string;
  /** Set by `log.raw()`: text formats write the message with no prefix. */
  raw?: true;
}

/** Parts of an entry that cost time, and so are filled in only on request. */
export interface WriterNeeds {
  location?: boolean;
  preciseTime?: boolean;
}

/** Where entries go. `write` must not wait: a slow destination queues the entry and sends it later. */
export interface Writer {
  write(entry: Entry): void;
  /** Resolves once all that was written so far has been delivered, or its failure reported. */
  flush?(): Promise<void>;
  close?(): Promise<void>;
  /** Rejects when the destination cannot be reached. */
  ready?(): Promise<void>;
  /** Called once by each log that the writer joins, with the channel for failures that happen after `write`. */
  attach?(report: (error: Error) => void): void;
  readonly needs?: WriterNeeds | undefined;
}
