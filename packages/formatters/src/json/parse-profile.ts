import { describeWrong, escapeControls, isRecord } from '@splitwatch/runtime';
import { isWhole } from '../options.ts';
import type { Problem, Profile } from '../profile.ts';
import { type CpuProfile, checkCpuProfile, looksLikeCpuProfile } from './cpu-profile.ts';
import { decodeJson } from './decode.ts';
import { MAX_PROFILE_BYTES, passedLimit } from './limits.ts';
import { shapeFault } from './shape.ts';
import { explainSyntax } from './syntax.ts';

const GARBLED =
  'The file is not UTF-8, and does not look like Windows-1252 either, so some text is garbled. Save it as UTF-8';

/**
 * Reads a profile from JSON text, or from a file's bytes in UTF-8, UTF-16 or Windows-1252. Unknown fields are kept.
 * Throws an error that says what is wrong and where. The limits are 256 MiB, 256 levels and 10 million values.
 */
export function parseProfile(input: string | Uint8Array): Profile {
  return parseProfileOrCpuProfile(input, () => {
    throw invalid('it is a .cpuprofile, which "splitwatch report FILE -o profile.json" converts');
  });
}

/** Like `parseProfile`, but a valid `.cpuprofile` goes to `convert`. */
export function parseProfileOrCpuProfile(input: string | Uint8Array, convert: (cpu: CpuProfile) => Profile): Profile {
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) {
    throw new TypeError(`parseProfile accepts JSON as a string or a Uint8Array; got ${describeWrong(input)}.`);
  }
  if (input.length > MAX_PROFILE_BYTES) throw new RangeError('The profile is too large: the limit is 256 MiB.');
  if (input[0] === 0x1f && input[1] === 0x8b) throw invalid('it is compressed with gzip; unpack it first');
  const problems: Problem[] = [];
  const onGarbled = (): unknown => problems.push({ kind: 'encoding', message: GARBLED, count: 1 });
  const text = (typeof input === 'string' ? input : decodeJson(input, onGarbled)).replace(/^\ufeff/, '');
  if (!/\S/.test(text)) throw invalid('it is empty');
  const limit = passedLimit(text);
  if (limit !== undefined) throw new RangeError(`The profile is too large: ${limit}.`);

  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw invalid(`it is not valid JSON: ${explainSyntax(text)}`);
  }
  if (isRecord(data) && isWhole(data.version, 2, Infinity)) {
    throw new Error(
      `The profile is in format version ${data.version}, which is newer than this release reads (version 1). Upgrade splitwatch.`,
    );
  }
  if (isRecord(data) && data.version === undefined && 'traceEvents' in data) {
    throw invalid('it is a Chrome trace, which cannot be read; use the json format, or a .cpuprofile');
  }
  if (looksLikeCpuProfile(data)) data = convert(checkCpuProfile(data));
  const fault = shapeFault(data);
  if (fault !== undefined) throw invalid(fault);
  (data as Profile).problems.push(...problems);
  return data as Profile;
}

function invalid(reason: string): Error {
  return new Error(`Not a valid profile: ${escapeControls(reason)}.`);
}
