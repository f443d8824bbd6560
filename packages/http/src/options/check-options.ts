import { HtmlFormatter } from '@splitwatch/core';
import { aSamplingOption } from '@splitwatch/core/internal';
import {
  aBoolean,
  aFunction,
  anObject,
  aString,
  aWholeNumber,
  type Check,
  checkOptions,
  either,
  hasMethods,
  oneOf,
} from '@splitwatch/runtime';
import { frameworkOf } from './framework-check.ts';
import type { ProfilerOptions } from './options.ts';

function aNumber(accepts: string, most: number): Check {
  return { accepts, test: (value) => typeof value === 'number' && value >= 0 && value <= most };
}

const CHECKS: Record<keyof ProfilerOptions, Check> = {
  access: {
    accepts: "'local', { secret }, or a function from the request to true or false",
    test: (value) => value === 'local' || typeof value === 'function' || anObject.test(value),
  },
  basePath: {
    accepts: "a path of letters, digits and _ . ~ -, with no final slash, such as '/_splitwatch'",
    test: (value) => typeof value === 'string' && /^(\/(?!\.\.?(\/|$))[\w.~-]+)+$/.test(value),
  },
  store: {
    accepts: 'a ProfileStore: an object with save, get and list methods',
    test: (value) => hasMethods(value, 'save', 'get', 'list'),
  },
  keep: { accepts: 'an object with slow, failed or sample', test: anObject.test },
  ignore: {
    accepts: "an array of regular expressions and paths that start with '/'",
    test: (value) =>
      Array.isArray(value) &&
      value.every((item) => item instanceof RegExp || (typeof item === 'string' && item.startsWith('/'))),
  },
  onEnd: aFunction,
  sampling: aSamplingOption,
  memory: aBoolean,
  toolbar: aBoolean,
  redirectMessages: aBoolean,
  editor: /* @__PURE__ */ either(aString, /* @__PURE__ */ oneOf(false)),
  debug: { accepts: 'a Debug', test: (value) => hasMethods((value as { recorder?: unknown })?.recorder, 'open') },
};

/** Throws for any mistake, without ever repeating a secret. */
export function checkProfilerOptions(options: ProfilerOptions<never> | undefined): void {
  if (frameworkOf(options) !== undefined) {
    throw new TypeError("profiler makes the middleware or plugin, so call it: profiler({ access: 'local' }).");
  }
  if (typeof options?.access === 'string' && options.access !== 'local') {
    // The usual slip is `access: secret`.
    throw new TypeError(`profiler: option "access" accepts ${CHECKS.access.accepts}; got another string.`);
  }
  checkOptions('profiler', options ?? {}, CHECKS, ['access']);
  const { access, keep, editor } = options as ProfilerOptions<never>;
  if (typeof access === 'object') {
    if (typeof access.secret !== 'string' || !/^[!-~]{16,1024}$/.test(access.secret)) {
      const got = access.secret === undefined ? 'got undefined' : 'the one given is not';
      throw new TypeError(
        `profiler: option "access.secret" accepts 16 to 1024 characters of ASCII without spaces; ${got}.`,
      );
    }
    checkOptions('profiler access', access, { secret: aString, maxAge: aWholeNumber(1000) });
  }
  if (keep !== undefined) {
    checkOptions('profiler keep', keep, {
      slow: aNumber('milliseconds, from 0', Number.MAX_VALUE),
      failed: aBoolean,
      sample: aNumber('a share from 0 to 1', 1),
    });
  }
  // Its constructor knows the editors.
  if (editor !== undefined) new HtmlFormatter({ editor });
}
