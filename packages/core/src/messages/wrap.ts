import type { LevelLike } from '@splitwatch/eventlog';
import type { CallData } from '@splitwatch/eventlog/internal';
import {
  aBoolean,
  aString,
  aWholeNumber,
  type Boundary,
  captureStack,
  checkOptions,
  ownFrame,
  REDACTED,
  WRAPPER_FRAME_NAME,
} from '@splitwatch/runtime';
import { type AfterRun, measure, notAFunction } from '../scope/measure.ts';
import type { Recorder } from '../scope/recorder.ts';
import { parameterNames } from './parameters.ts';
import { recordMessage } from './record-message.ts';

export interface WrapOptions {
  /** Default: the function's name, or `Class.method`. */
  name?: string;
  /** The timer's group. */
  group?: string;
  /** False: only time the calls. */
  log?: boolean;
  /** False: log entry and exit, but not the arguments and the result. */
  values?: boolean;
  verbosity?: number;
  /** Of entry and exit. An exit by an error has the level `error`. */
  level?: LevelLike;
  source?: string;
  category?: string;
}

/** Works as a standard decorator, and under TypeScript's `experimentalDecorators`. */
export interface MethodWrapper {
  <F extends (...args: never[]) => unknown>(method: F, context: { kind: 'method'; name: string | symbol }): F;
  (target: object, key: string | symbol, property: PropertyDescriptor): PropertyDescriptor;
}

type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

function checkWrapOptions(recorder: Recorder, call: string, options: WrapOptions): void {
  checkOptions(call, options, {
    name: aString,
    group: aString,
    log: aBoolean,
    values: aBoolean,
    verbosity: aWholeNumber(0),
    level: recorder.log.pipeline.levels.check,
    source: aString,
    category: aString,
  });
}

/** What each wrapper stands for in the end, whose parameters have the telling names. */
const originals = new WeakMap<object, AnyFunction>();

function wrapAs(
  recorder: Recorder,
  fn: AnyFunction,
  options: WrapOptions,
  nameFor: (self: unknown) => string,
): unknown {
  const { group = 'default', log = true, values = true, verbosity = 1, level, source, category } = options;
  const filed = { level, source, category };
  const original = originals.get(fn) ?? fn;
  let nameAt: ((index: number) => string) | undefined;

  const enter = (name: string, args: unknown[], extra: object): void => {
    const fill = (data: CallData): void => {
      nameAt ??= parameterNames(original);
      let index = 0;
      data.attributes.arguments = data.items(args, (argument) =>
        data.policy.redactor.isSecret(nameAt?.(index++) ?? '') ? REDACTED : data.value(argument),
      );
    };
    const boundary = wrapper as Boundary;
    recordMessage(recorder, {
      kind: 'enter',
      message: name,
      verbosity,
      extra,
      boundary,
      fill: values ? fill : undefined,
    });
  };

  const exit = (name: string, extra: object): AfterRun => {
    return (failed, value, duration) => {
      if (!log) return;
      const fill = (data: CallData): void => {
        data.attributes.duration = duration ?? 0;
        if (failed || values) data.attributes[failed ? 'error' : 'result'] = data.value(value);
      };
      const given = failed ? { ...extra, level: 'error' } : extra;
      recordMessage(recorder, { kind: 'exit', message: name, verbosity, extra: given, boundary: undefined, fill });
    };
  };

  const invoke = ownFrame((self: unknown, args: unknown[], newTarget: unknown): unknown => {
    const call: () => unknown =
      newTarget === undefined
        ? Reflect.apply.bind(null, fn, self, args)
        : Reflect.construct.bind(null, fn, args, (newTarget === wrapper ? fn : newTarget) as AnyFunction);
    if (recorder.recording() === undefined) return call();
    const name = options.name ?? nameFor(self);
    // An exit has no call site of its own, so for a filter it gets that of the entry.
    const located = log && recorder.filter?.needsLocation;
    const extra = located ? { ...filed, location: captureStack(wrapper as Boundary, 0, 1).location() } : filed;
    if (log) enter(name, args, extra);
    return measure(recorder, name, call, group, exit(name, extra));
  }, WRAPPER_FRAME_NAME);

  function wrapper(this: unknown, ...args: unknown[]): unknown {
    return invoke(this, args, new.target);
  }

  // Its name, length, prototype and static members are the original's, for code that goes by them.
  const { arguments: _arguments, caller: _caller, ...own } = Object.getOwnPropertyDescriptors(fn);
  originals.set(wrapper, original);
  return Object.defineProperties(Object.setPrototypeOf(wrapper, Object.getPrototypeOf(fn)), own);
}

export function wrap<F extends (...args: never[]) => unknown>(recorder: Recorder, fn: F, options: WrapOptions): F {
  checkWrapOptions(recorder, 'wrap', options);
  if (typeof fn !== 'function') return notAFunction(recorder, 'wrap', fn);
  return wrapAs(recorder, fn as unknown as AnyFunction, options, () => fn.name || 'anonymous') as F;
}

export function methodWrapper(recorder: Recorder, options: WrapOptions): MethodWrapper {
  checkWrapOptions(recorder, 'timed', options);
  const wrapMethod = (method: unknown, key: string | symbol): unknown => {
    if (typeof method !== 'function') throw new TypeError(`timed() decorates methods; "${String(key)}" is not one.`);
    return wrapAs(recorder, method as AnyFunction, options, (self) => {
      const owner = typeof self === 'function' ? self.name : (self as object | undefined)?.constructor?.name;
      return owner ? `${owner}.${String(key)}` : String(key);
    });
  };
  return ((target: unknown, key: string | symbol | { name: string | symbol }, property?: PropertyDescriptor) =>
    typeof key === 'object'
      ? wrapMethod(target, key.name)
      : { ...property, value: wrapMethod(property?.value, key) }) as MethodWrapper;
}
