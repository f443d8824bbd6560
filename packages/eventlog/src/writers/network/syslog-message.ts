import { basename, extname } from 'node:path';
import { cutToBytes } from '@splitwatch/runtime';
import type { Entry } from '../../log/entry.ts';
import { RANKS } from '../../log/levels.ts';

/** In the order of their codes. */
export const FACILITIES = [
  ...['kern', 'user', 'mail', 'daemon', 'auth', 'syslog', 'lpr', 'news', 'uucp', 'cron', 'authpriv', 'ftp'],
  ...['ntp', 'audit', 'alert', 'clock', 'local0', 'local1', 'local2', 'local3', 'local4', 'local5', 'local6', 'local7'],
] as const;

export interface SyslogSettings {
  facility: number;
  hostname: string;
  appName: string | undefined;
  structuredDataId: string | undefined;
  format: ((entry: Entry) => string) | undefined;
  bom: boolean;
  maxBytes: number;
  /** Called for each message that is cut. */
  onCut(): void;
}

/** The least severe rank of each syslog severity from 0 to 6. A level of one's own takes the next less severe. */
const SEVERITIES = [RANKS.emergency, RANKS.alert, RANKS.critical, RANKS.error, RANKS.warning, RANKS.notice, RANKS.info];
const DEBUG_SEVERITY = 7;
const BOM = '\ufeff';
const CUT_MARK = '...';

/** A header field is printable ASCII with no space, or `-` for none. */
function field(text: string, maxLength: number): string {
  return text.slice(0, maxLength).replace(/[^!-~]/g, '_') || '-';
}

function structuredData(id: string, entry: Entry): string {
  const parameters = [['level', entry.level], ['source', entry.source], ...Object.entries(entry.attributes)].map(
    ([name, value]) => {
      const text = typeof value === 'string' ? value : JSON.stringify(value);
      return ` ${field(String(name).replace(/[="\]]/g, '_'), 32)}="${text.replace(/["\\\]]/g, '\\$&')}"`;
    },
  );
  return `[${id}${parameters.join('')}]`;
}

function withAttributes({ message, attributes }: Entry): string {
  const json = JSON.stringify(attributes);
  return json === '{}' ? message : `${message} ${json}`;
}

/** Gives the function that makes an RFC 5424 message of at most `maxBytes`. */
export function syslogMessage(settings: SyslogSettings): (entry: Entry) => string {
  const { facility, appName, structuredDataId, format, bom, maxBytes, onCut } = settings;
  const hostname = field(settings.hostname, 255);
  const script = process.argv[1];
  const program = script ? basename(script, extname(script)) : 'node';
  return (entry) => {
    const severity = SEVERITIES.findIndex((rank) => entry.rank <= rank);
    const header = [
      `<${facility * 8 + (severity < 0 ? DEBUG_SEVERITY : severity)}>1`,
      new Date(entry.time).toISOString(),
      hostname,
      field(appName ?? (entry.source === 'default' ? program : entry.source), 48),
      process.pid,
      field(entry.category === 'default' ? '' : entry.category, 32),
    ].join(' ');
    let data = structuredDataId === undefined ? undefined : structuredData(structuredDataId, entry);
    // Structured data cannot be cut, so when it would crowd out the message, the attributes follow that instead.
    if (data !== undefined && Buffer.byteLength(data) > (maxBytes - header.length) / 2) data = undefined;
    const text = format?.(entry) ?? (data === undefined ? withAttributes(entry) : entry.message);
    const whole = `${header} ${data ?? '-'} ${bom && /\P{ASCII}/u.test(text) ? BOM : ''}${text}`;
    if (Buffer.byteLength(whole) <= maxBytes) return whole;
    onCut();
    return cutToBytes(whole, maxBytes - CUT_MARK.length) + CUT_MARK;
  };
}
