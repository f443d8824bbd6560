import type { CallData } from '@splitwatch/eventlog/internal';
import {
  aBoolean,
  type Boundary,
  bindOwnFrame,
  checkOptions,
  cutWithMark,
  inlineValue,
  undoAll,
  unmetered,
  withWholeStack,
  wrap,
} from '@splitwatch/runtime';
import type { Recorder } from '../scope/recorder.ts';
import { recordMessage } from './record-message.ts';
import { isRelaying, relay } from './relay.ts';

export interface ConsoleCaptureOptions {
  /** False: what is recorded is not printed as well. Default: true. */
  print?: boolean;
  /** False: leave process warnings out. Default: true. */
  warnings?: boolean;
}

const LEVELS = { debug: 'debug', trace: 'debug', log: 'info', info: 'info', warn: 'warning', error: 'error' } as const;
const PREFIX = /^(?:\[(?:([^\s,[\]][^,[\]\n]{0,99}), ?)?([^\s,[\]][^,[\]\n]{0,99})\] ?)?(?:(\d{1,2}): )?/;
const MAX_ARGUMENT_BYTES = 65_536;

/** Reads ezcDebug's `[source, category] verbosity: message`. Each part is optional; one name alone is the category. */
export function readPrefix(text: string): { source?: string; category?: string; verbosity: number; rest: string } {
  const [prefix, source, category, verbosity] = PREFIX.exec(text) as RegExpExecArray;
  if (prefix.length === text.length) return { verbosity: 1, rest: text };
  return { source, category, verbosity: Number(verbosity ?? 1), rest: text.slice(prefix.length) };
}

/** Like `util.format`, but objects go through a snapshot first, so that they are bounded and redacted. */
function formatArguments(recorder: Recorder, args: unknown[]): string {
  const { format, inspect } = process.getBuiltinModule('node:util');
  const snapshot = recorder.snapshot();
  const safe = snapshot.some(args, (argument) => {
    if (typeof argument === 'string') return cutWithMark(argument, MAX_ARGUMENT_BYTES);
    if (argument === null || /^(number|bigint|boolean|undefined)$/.test(typeof argument)) return argument;
    const value = snapshot.value(argument);
    const text = (): string => inlineValue(value);
    return { [inspect.custom]: text, toString: text, toJSON: () => value };
  });
  return format(...safe);
}

/** One Debug's hold on the console. */
interface Capture {
  /** The options of each call of `captureConsole` that has not been undone. The latest hold. */
  readonly uses: ConsoleCaptureOptions[];
  stop(): void;
}

const captures = new WeakMap<Recorder, Capture>();

/** However often it is called, a console call gives one message, until each has been undone. */
export function captureConsole(recorder: Recorder, options: ConsoleCaptureOptions): () => void {
  checkOptions('captureConsole', options, { print: aBoolean, warnings: aBoolean });
  const capture = captures.get(recorder) ?? startCapture(recorder);
  captures.set(recorder, capture);
  const use = { ...options };
  capture.uses.push(use);
  return () => {
    if (!capture.uses.includes(use)) return;
    capture.uses.splice(capture.uses.indexOf(use), 1);
    if (capture.uses.length > 0) return;
    captures.delete(recorder);
    capture.stop();
  };
}

function startCapture(recorder: Recorder): Capture {
  const uses: ConsoleCaptureOptions[] = [];

  const record = (method: keyof typeof LEVELS, args: unknown[], boundary: Boundary): boolean => {
    const { source, category, verbosity, rest } = readPrefix(typeof args[0] === 'string' ? args[0] : '');
    const shown = typeof args[0] === 'string' ? [rest, ...args.slice(1)] : args;
    const objects = args.filter((argument) => typeof argument === 'object' && argument !== null);
    const fill = (data: CallData): void => {
      if (objects.length > 0) data.attributes.values = data.items(objects, (object) => data.value(object));
    };
    const message = unmetered(() => formatArguments(recorder, shown));
    const extra = { level: LEVELS[method], source, category };
    return recordMessage(recorder, {
      kind: 'console',
      message,
      verbosity,
      extra,
      boundary,
      trace: method === 'trace',
      fill,
    });
  };

  const undos = (Object.keys(LEVELS) as (keyof typeof LEVELS)[]).map((method) =>
    wrap(console, method, (original, self, args, boundary) => {
      const call = original.bind(self, ...args);
      const print = method === 'trace' ? bindOwnFrame(withWholeStack, call) : call;
      // Node prints a warning through console.error, and we have it from the event already.
      if (isRelaying(recorder) || !recorder.options.enabled || isNodeWarning(args[0])) return print();
      // A writer may print through the console, and console.trace calls console.error.
      const recorded = relay(recorder, () => record(method, args, boundary));
      return recorded && uses.at(-1)?.print === false ? undefined : relay(recorder, print);
    }),
  );

  const onWarning = (warning: Error): void => {
    if (!recorder.options.enabled || uses.at(-1)?.warnings === false) return;
    const { source, category = warning.name, verbosity, rest } = readPrefix(String(warning.message));
    const extra = { level: 'warning', source: source ?? 'process', category, warning };
    recordMessage(recorder, { kind: 'warning', message: rest, verbosity, extra, boundary: undefined });
  };
  process.on('warning', onWarning);
  return { uses, stop: undoAll([...undos, () => process.off('warning', onWarning)]) };
}

function isNodeWarning(first: unknown): boolean {
  return typeof first === 'string' && first.startsWith(`(${process.release.name}:${process.pid}) `);
}
