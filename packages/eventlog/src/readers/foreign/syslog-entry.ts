import { type Attributes, setOwn } from '@splitwatch/runtime';
import type { Entry } from '../../log/entry.ts';
import { builtInLevels, type Level } from '../../log/levels.ts';
import { type LineContext, newEntry } from '../parts/entry-parts.ts';
import { usualLevel } from './levels.ts';

/** In the order of their codes. */
const SEVERITIES = ['emergency', 'alert', 'critical', 'error', 'warning', 'notice', 'info', 'debug'];

const ISO_TIME = String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)`;
const TIME = String.raw`(?<time>[A-Z][a-z]{2} [ \d]?\d \d\d:\d\d:\d\d(?:\.\d+)?|${ISO_TIME})`;
const HEAD = String.raw`^(?:<(?<priority>\d{1,3})>)?${TIME} (?<host>[\w:][\w.:-]{0,254}(?<!:)) `;
/** `shop[412]:`, `kernel:`, or `shop[412]`, as rsyslog writes a message that came in RFC 5424. */
const TAG = String.raw`(?<program>[^\s[:{][^\s[:]{0,127})(?:\[(?<pid>\d{1,10})\]:?|:)(?: |$)`;
/** BusyBox adds `daemon.err`. */
const FACILITY = String.raw`(?:[a-z\d]{3,8}\.(?<severity>[a-z]{3,7}) )?`;
const CLASSIC = /* @__PURE__ */ new RegExp(`${HEAD}${FACILITY}${TAG}(?<message>.*)`, 's');
/** Such as `last message repeated 3 times`. Alone, it could be a line of any log. */
const UNTAGGED = /* @__PURE__ */ new RegExp(`${HEAD}(?<message>.*)`, 's');
const RFC_5424 = /* @__PURE__ */ new RegExp(
  String.raw`^<(?<priority>\d{1,3})>1 ${TIME} (?<host>\S+) (?<program>\S+) (?<pid>\S+) (?<id>\S+) (?<message>.*)`,
  's',
);
const ELEMENT_START = /\[[^\s=\]"]+/y;
const PARAMETER = / ([^\s=\]"]+)="((?:[^"\\]|\\.){0,8192})"/sy;

export const isSyslogLine = (line: string): boolean => CLASSIC.test(line);

/** A line of a syslog daemon's file or of journalctl, or undefined if it is none. */
export function readSyslogLine(line: string, context: LineContext): Entry | undefined {
  const match = RFC_5424.exec(line) ?? CLASSIC.exec(line) ?? (context.isSyslog ? UNTAGGED.exec(line) : null);
  if (match === null) return undefined;
  const { priority, severity, time = '', host, program, pid, id, message: rest = '' } = match.groups ?? {};
  const given = (field: string | undefined): string | undefined => (field === '-' ? undefined : field);
  const attributes: Attributes = {};
  if (given(host)) attributes.hostname = host as string;
  if (given(pid)) attributes.pid = /^\d{1,10}$/.test(pid as string) ? Number(pid) : (pid as string);
  const text = id === undefined ? rest : rest.slice(readStructuredData(rest, attributes));
  const message = text.replace(/^ ?\ufeff?/, (start) => (id === undefined && start === ' ' ? start : ''));
  const readAt = context.times.read(time);
  const stated = priority === undefined ? severity : SEVERITIES[Number(priority) % 8];
  const level = usualLevel(stated ?? '', context.levels) ?? levelInText(message, context);
  context.isSyslog = true;
  return { ...newEntry(readAt, level, message, given(program), given(id)), attributes };
}

/** Some programs start their text with a level, as in `error: …`, `[ERROR] …` or `<warn> …`. */
function levelInText(message: string, { levels, warn }: LineContext): Level {
  warn('syslog has left out the levels, so a line counts as info unless its text starts with a level');
  return usualLevel(/^[[<]?(\w{1,32})[\]>:]/.exec(message)?.[1] ?? '', levels) ?? builtInLevels.get('info');
}

/** Adds the parameters of `[id name="value"]…` to the attributes, and gives the index after them. */
function readStructuredData(text: string, attributes: Attributes): number {
  const matchAt = (pattern: RegExp, index: number): RegExpExecArray | null => {
    pattern.lastIndex = index;
    return pattern.exec(text);
  };
  let end = text.startsWith('-') ? 1 : 0;
  while (matchAt(ELEMENT_START, end)) {
    let at = ELEMENT_START.lastIndex;
    for (let found = matchAt(PARAMETER, at); found !== null; found = matchAt(PARAMETER, at)) {
      const [whole, name = '', value = ''] = found;
      setOwn(attributes, name, value.replace(/\\(["\\\]])/g, '$1'));
      at += whole.length;
    }
    if (text[at] !== ']') break;
    end = at + 1;
  }
  return end;
}
