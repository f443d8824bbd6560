import type { Finding } from '@splitwatch/formatters';
import { formatBytes, formatDuration, plural } from '@splitwatch/runtime';
import { placeName, withPlaces } from '../findings/places.ts';
import type { StackFrame } from '../sampling/stack-frame.ts';
import { scopesIn } from './growth.ts';
import type { Leak } from './leak-search.ts';

const ADVICE = 'Look for what holds on to it. A cache that is still filling looks the same.';

/** The fields of a finding about a function, or without one about Buffers. Its place goes between the two texts. */
export function findingAbout(
  frame: StackFrame | undefined,
  before: string,
  after: string,
): Pick<Finding, 'message' | 'detail' | 'subject' | 'location'> {
  const { function: name = 'Buffers', file = '', line = 0 } = frame?.source ?? {};
  if (file === '') return { message: before + after, subject: name };
  const location = { function: name, file, line, column: 0 };
  return { ...withPlaces(before, [placeName(location)], after), subject: name, location };
}

export function throughPackage(inner: StackFrame | undefined): string {
  return inner?.source.package === undefined ? '' : ` through ${inner.source.package}`;
}

function whatGrows({ frame, inner, isSpread }: Leak): string {
  if (frame === undefined) return 'Memory in Buffers, which have no function,';
  const name = frame.source.function || 'an anonymous function';
  return isSpread
    ? `Memory from many functions, above all ${name},`
    : `Memory that ${name} allocates${throughPackage(inner)}`;
}

/** `unit` is what the scopes are. */
export function growthFinding(leak: Leak, label: Leak['label'], unit: 'request' | 'job'): Finding {
  const { growth, frame } = leak;
  const { bytes } = growth;
  const ms = growth.to.time - growth.from.time;
  const bytesPerSecond = Math.round((bytes / ms) * 1000);
  const count = label === null ? 0 : scopesIn(growth, label);
  const route = count > 0 && label ? label : undefined;
  const where = route === undefined ? '' : ` ${unit === 'job' ? 'named' : 'to'} ${route}`;
  const rate =
    count > 0 ? `${formatBytes(bytes / count)} a ${unit}${where}` : `${formatBytes(bytesPerSecond)} a second`;
  const span = `${formatBytes(bytes)} in ${count > 0 ? `${plural(count, unit)} and ` : ''}${formatDuration(ms)}`;
  return {
    kind: 'memory-growth',
    ...findingAbout(frame, `${whatGrows(leak)} grows by about ${rate}`, `: ${span}. ${ADVICE}`),
    ...(count > 0 && { count }),
    ...(route !== undefined && { route }),
    bytes,
    bytesPerSecond,
    spans: [],
  };
}
