import { aBoolean, aString, checkOptions, join, type Subscription, undoAll } from '@splitwatch/runtime';
import type { Recorder } from '../../scope/recorder.ts';
import { DRIVERS, watchAllDrivers } from './all-drivers.ts';
import { QueryRecording, type Selection } from './query-recording.ts';

export interface QueryOptions {
  /** Keeps each SQL query's parameters too. They have no names, so redaction cannot tell which are secret. */
  parameters?: boolean;
  /** The spans' group. Default: `'db'`, and `'cache'` for Redis. */
  group?: string;
}

interface Selected extends Subscription {
  readonly selection: Selection;
}

interface Recording extends Subscription {
  readonly recording: QueryRecording;
  /** By what the app passed. The recording itself stands for all databases. */
  readonly selected: WeakMap<object, Selected>;
}

const OPTION_CHECKS = { parameters: aBoolean, group: aString };

const recordings = new WeakMap<Recorder, Recording>();

/** `{ parameters: true }` is taken for options, but an empty object is more likely a database that went missing. */
function isOptions(given: unknown): given is QueryOptions {
  if (typeof given !== 'object' || given === null) return false;
  const entries = Object.entries(given);
  return entries.some(([key]) => key in OPTION_CHECKS) && entries.every(([, value]) => Object(value) !== value);
}

/** However often it is called for a database, a query gets one span, with the latest options, until each is undone. */
export function recordQueries(recorder: Recorder, database: object | undefined, options: QueryOptions): () => void {
  if (isOptions(database)) return recordQueries(recorder, undefined, database);
  checkOptions('recordQueries', options, OPTION_CHECKS);
  const shared = recordings.get(recorder) ?? newRecording(recorder);
  const { recording, selected } = shared;
  const key = database === undefined ? recording : database;
  const entry = selected.get(key) ?? select(recording, database);
  recordings.set(recorder, shared);
  selected.set(key, entry);
  entry.selection.group = options.group;
  entry.selection.parameters = options.parameters ?? false;
  return undoAll([join(entry, () => selected.delete(key)), join(shared, () => recordings.delete(recorder))]);
}

function newRecording(recorder: Recorder): Recording {
  const recording = new QueryRecording(recorder);
  return { recording, selected: new WeakMap(), users: 0, stop: () => recording.patches.stop() };
}

function select(recording: QueryRecording, database: object | undefined): Selected {
  const selection: Selection = { group: undefined, parameters: false, active: true };
  if (database === undefined) recording.everything = selection;
  const undo = database === undefined ? watchAllDrivers(recording) : patchObject(recording, database, selection);
  const stop = (): void => {
    selection.active = false;
    if (database === undefined) recording.everything = undefined;
    undo();
  };
  return { selection, users: 0, stop };
}

function patchObject(recording: QueryRecording, database: object, selection: Selection): () => void {
  for (const driver of DRIVERS) {
    const undo = driver.patchObject?.(recording, database, selection);
    if (undo !== undefined) return undo;
  }
  throw new TypeError(
    'recordQueries accepts a client or pool of pg or mysql2, the `sql` of postgres.js, a database of better-sqlite3 ' +
      'or node:sqlite, or a client of ioredis or of redis 5 or later. With no argument, it records every driver in ' +
      'the process, under ORMs too.',
  );
}
