import type { Finding } from '@splitwatch/formatters';
import { formatBytes, formatDuration, plural } from '@splitwatch/runtime';
import { placeName, withPlaces } from '../findings/places.ts';
import type { StackFrame } from '../sampling/stack-frame.ts';
import { scopesIn } from './growth.ts';
import type { Leak } from './leak-search.ts';

const ADVICE = 'Look for what holds on to it. A cache that is still filling looks the same.';

/** The fields of a finding that name a function. */
export function aboutFunction({ source }: StackFrame): Pick<Finding, 'subject' | 'location'> {
  const { function: name, file, line } = source;
  return { subject: name, ...(file !== '' && { location: { function: name, file, line, column: 0 } }) };
}

function whoKeeps({ frame, inner, isSpread }: Leak): string {
  if (frame === undefined) return 'Memory in Buffers, which have no function, grows by';
  const name = frame.source.function || 'an anonymous function';
  if (isSpread) return `Memory from many functions, above all ${name}, grows by`;
  const through = inner?.source.package === undefined ? '' : ` through ${inner.source.package}`;
  return `Memory that ${name} allocates${through} grows by`;
}

/** `unit` is what the scopes are. */
export function growthFinding(leak: Leak, label: Leak['label'], unit: 'request' | 'job'): Finding {
  const { growth, frame } = leak;
  const { bytes } = growth;
  const ms = growth.to.time - growth.from.time;
  const count = label === null ? 0 : scopesIn(growth, label);
  const route = count > 0 && label ? label : undefined;
  const about = frame === undefined ? { subject: 'Buffers' } : aboutFunction(frame);
  const where = route === undefined ? '' : ` ${unit === 'job' ? 'named' : 'to'} ${route}`;
  const rate =
    count > 0 ? `${formatBytes(bytes / count)} a ${unit}${where}` : `${formatBytes((bytes / ms) * 1000)} a second`;
  const span = `${formatBytes(bytes)} in ${count > 0 ? `${plural(count, unit)} and ` : ''}${formatDuration(ms)}`;
  return {
    kind: 'memory-growth',
    ...withPlaces(
      `${whoKeeps(leak)} about ${rate}`,
      about.location ? [placeName(about.location)] : [],
      `: ${span}. ${ADVICE}`,
    ),
    ...about,
    ...(count > 0 && { count }),
    ...(route !== undefined && { route }),
    bytes: Math.round(bytes),
    bytesPerSecond: Math.round((bytes / ms) * 1000),
    spans: [],
  };
}
