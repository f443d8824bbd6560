import type { Entry } from '../../log/entry.ts';
import type { ReadSettings } from './read-options.ts';
import type { TimeReader } from './time-reader.ts';

/** One file being read. */
export interface Source {
  readonly file: string;
  readonly settings: ReadSettings;
  readonly times: TimeReader;
  entry(entry: Entry): void;
  bad(line: number, reason: string): void;
  /** Says something about the whole file, once. */
  warn(message: string): void;
}

/** Takes a file's text piece by piece, and tells its `Source` what it finds. Lines end with `\n` alone. */
export interface TextParser {
  /** The number of the line that it has come to. */
  line: number;
  write(text: string): void;
  /** There is no more for now: throws if it holds lines that it cannot settle. */
  idle?(): void;
  end(): void;
}
