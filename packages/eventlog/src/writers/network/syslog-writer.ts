import { aBoolean, aSize, aString, type Check, checkOptions, oneOf, parseSize } from '@splitwatch/runtime';
import { formatCheck, formatNeeds, type LineFormat, lineFormat } from '../../formats/line-format.ts';
import { aUrl, ConnectionString, overUrl } from '../connection-string.ts';
import { type QueueOptions, queueChecks, queueOptions } from '../queue/queue-options.ts';
import { QueuedWriter } from '../queue/queued-writer.ts';
import { FACILITIES, syslogMessage } from './syslog-message.ts';
import { TcpTransport } from './tcp-transport.ts';
import { UdpTransport } from './udp-transport.ts';

export interface SyslogWriterOptions extends QueueOptions {
  /** Such as `syslog://logs.example:514`. Its parameters are these options, and give way to them. */
  url: string | URL;
  /** Default: `'udp'`, or what a scheme such as `syslog+tcp` says. */
  protocol?: 'udp' | 'tcp';
  /** Default: `'user'`. */
  facility?: (typeof FACILITIES)[number];
  /** Default: the entry's source, or where it has none, the name of the running script. */
  appName?: string;
  /** Default: this machine's. */
  hostname?: string;
  /** Such as `'shop@32473'`. Attributes then go into structured data, and not after the message. */
  structuredDataId?: string;
  /** Makes the text of the message. Default: the entry's message, then its attributes as JSON. */
  format?: LineFormat;
  /** False leaves out the byte order mark that RFC 5424 puts before text that is not ASCII. */
  bom?: boolean;
  /** Longer messages are cut, and the first cut is reported. Default: `'2KB'` over UDP and 8,096 bytes over TCP. */
  maxSize?: number | string;
}

export const SYSLOG_SCHEMES: readonly string[] = ['syslog', 'syslog+udp', 'syslog+tcp'];
/** What RFC 5424 obliges every receiver to take. */
const LEAST_SIZE = 480;
/** By default, rsyslog takes the rest of a longer message for another one. */
const RSYSLOG_LIMIT = 8096;
const LARGEST_DATAGRAM = 65_507;

const anId: Check = {
  accepts: "name@number, with your private enterprise number, such as 'shop@32473'",
  test: (value) => typeof value === 'string' && value.length <= 32 && /^[\w.-]+@\d+(\.\d+)*$/.test(value),
};

/**
 * Sends RFC 5424 messages to a syslog server, over UDP or TCP.
 *
 * @example new SyslogWriter({ url: 'syslog://logs.example:514', protocol: 'tcp', facility: 'local0' });
 */
export class SyslogWriter extends QueuedWriter {
  constructor(given: SyslogWriterOptions) {
    const checks = {
      protocol: oneOf('udp', 'tcp'),
      facility: oneOf(...FACILITIES),
      appName: aString,
      hostname: aString,
      structuredDataId: anId,
      format: formatCheck(),
      bom: aBoolean,
      maxSize: aSize,
      ...queueChecks(),
    };
    checkOptions('SyslogWriter', given, { url: aUrl, ...checks }, ['url']);
    const url = ConnectionString.of('SyslogWriter', given.url, SYSLOG_SCHEMES);
    const options = overUrl(url.options<SyslogWriterOptions>(checks), given);
    const ofScheme = url.scheme.split('+')[1];
    const { protocol = ofScheme ?? 'udp', format } = options;
    if (ofScheme !== undefined && ofScheme !== protocol) throw url.error(`"protocol" says ${protocol}`);
    const udp = protocol === 'udp';
    const maxBytes = parseSize(options.maxSize ?? (udp ? '2KB' : RSYSLOG_LIMIT));
    if (maxBytes < LEAST_SIZE || (udp && maxBytes > LARGEST_DATAGRAM)) {
      throw new TypeError(
        `SyslogWriter: option "maxSize" accepts ${LEAST_SIZE} bytes or more, and over UDP at most ${LARGEST_DATAGRAM}.`,
      );
    }
    const message = syslogMessage({
      facility: FACILITIES.indexOf(options.facility ?? 'user'),
      hostname: options.hostname ?? process.getBuiltinModule('node:os').hostname(),
      appName: options.appName,
      structuredDataId: options.structuredDataId,
      format: format && lineFormat(format),
      bom: options.bom ?? true,
      maxBytes,
      onCut: () =>
        this.warnOnce(
          `a message was cut at ${maxBytes} bytes. Raise "maxSize" if the server takes more. Later cuts are not reported`,
        ),
    });
    const server = url.serverAlone(514);
    const needs = formatNeeds(format);
    const transport = udp
      ? new UdpTransport('syslog over UDP', server, { needs, encode: message })
      : new TcpTransport('syslog over TCP', server, { needs, encode: (entry) => octetCounted(message(entry)) });
    super(transport, queueOptions(options));
  }
}

/** The framing of RFC 6587, in which a message may hold line breaks. */
function octetCounted(message: string): string {
  return `${Buffer.byteLength(message)} ${message}`;
}
