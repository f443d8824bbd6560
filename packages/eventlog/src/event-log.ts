import { Log } from './log.ts';

/**
 * An event log: entries pass a threshold, then rules send them to writers.
 *
 * @example
 * const log = new EventLog({ source: 'shop' });
 * log.addRule({ writer: new MemoryWriter() });
 * log.info('added', { user: 25 });
 */
export class EventLog extends Log {}
