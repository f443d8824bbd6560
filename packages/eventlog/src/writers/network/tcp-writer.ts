import { checkOptions } from '@splitwatch/runtime';
import { formatCheck, formatNeeds, type LineFormat, lineFormat } from '../../formats/line-format.ts';
import { type TimeOptions, timeChecks } from '../../formats/time-format.ts';
import { aUrl, ConnectionString, overUrl } from '../connection-string.ts';
import { type QueueOptions, queueChecks, queueOptions } from '../queue/queue-options.ts';
import { QueuedWriter } from '../queue/queued-writer.ts';
import { TcpTransport } from './tcp-transport.ts';

export interface TcpWriterOptions extends QueueOptions, TimeOptions {
  /** Such as `tcp://logs.example:5170`. Its parameters are these options, and give way to them. */
  url: string | URL;
  /** Default: `'json'`. */
  format?: LineFormat;
}

/** Sends one line an entry over TCP, as collectors such as Logstash, Vector and Fluent Bit take them. */
export class TcpWriter extends QueuedWriter {
  constructor(given: TcpWriterOptions) {
    const checks = { format: formatCheck(), ...timeChecks, ...queueChecks() };
    checkOptions('TcpWriter', given, { url: aUrl, ...checks }, ['url']);
    const url = ConnectionString.of('TcpWriter', given.url, ['tcp']);
    const options = overUrl(url.options<TcpWriterOptions>(checks), given);
    const { format = 'json', timeZone, timeFormat } = options;
    const line = lineFormat(format, { timeZone, timeFormat });
    const transport = new TcpTransport('TCP', url.serverAlone(), {
      needs: formatNeeds(format),
      encode: (entry) => `${line(entry)}\n`,
    });
    super(transport, queueOptions(options));
  }
}
