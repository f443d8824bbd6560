import { isRecord } from '@splitwatch/runtime';

/** A line without what Docker, Kubernetes, PM2 or journald put around it. */
export interface Unwrapped {
  text: string;
  /** The wrapper's own time, for a line that has none. */
  time?: string | undefined;
}

const ISO_TIME = String.raw`\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?: ?(?:Z|[+-]\d\d:?\d\d))?`;
const SYSLOG_TIME = String.raw`[A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d(?:\.\d+)?`;
const COLOR = String.raw`(?:\x1b\[[\d;]*m)*`;
/** `web-1 | ` of Compose, `0|app | ` of PM2, and `[pod/web/app] ` of kubectl. */
const NAME = String.raw`${COLOR}(?:(?:\d+\|)?[\w.-]{1,128} *\| ?|\[pod/[^\]]{1,400}\] )${COLOR} ?`;
/** A time alone, as those three give on request, or with journald's host and program. */
const STAMP = String.raw`(?<time>${ISO_TIME}|${SYSLOG_TIME})(?::| [\w.-]{1,255} [\w./@-]{1,128}(?:\[\d+\])?:)? `;
const PREFIX = /* @__PURE__ */ new RegExp(String.raw`^(?:${NAME})?(?:${STAMP})?(?=\{)`);
/** A container runtime's file on a Kubernetes node. `P` marks a piece of a longer line. */
const CRI_LINE = /* @__PURE__ */ new RegExp(`^(${ISO_TIME}) (stdout|stderr) ([PF]) (.*)$`, 's');

function parsed(line: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(line);
    return isRecord(value) && value.level === undefined ? value : {};
  } catch {
    return {};
  }
}

/** Takes the wrappers off one file's lines, and joins the pieces into which a container runtime cuts a long one. */
export class Envelopes {
  readonly #pieces = new Map<string, string>();
  readonly #maxLength: number;

  constructor(maxLength: number) {
    this.#maxLength = maxLength;
  }

  /** Undefined while the rest of the line is still to come. */
  open(line: string): Unwrapped | undefined {
    if (line.startsWith('{')) return this.#openJson(line);
    const [, time, stream, mark, piece = ''] = CRI_LINE.exec(line) ?? [];
    if (stream !== undefined) return this.#join(stream, piece, mark === 'F', time);
    const prefix = PREFIX.exec(line);
    return prefix === null ? { text: line } : { text: line.slice(prefix[0].length), time: prefix.groups?.time };
  }

  /** The lines whose end never came. */
  rest(): Unwrapped[] {
    const rest = Array.from(this.#pieces.values(), (text) => ({ text }));
    this.#pieces.clear();
    return rest;
  }

  #openJson(line: string): Unwrapped | undefined {
    if (line.startsWith('{"log":')) {
      const { log, stream, time } = parsed(line);
      if (typeof log === 'string' && time !== undefined && (stream === 'stdout' || stream === 'stderr')) {
        return this.#join(stream, log.replace(/\r?\n$/, ''), log.endsWith('\n'), time);
      }
    } else if (line.startsWith('{"message":') && line.includes('"process_id":')) {
      const { message, timestamp } = parsed(line);
      if (typeof message === 'string') return { text: message.trimEnd(), time: asText(timestamp) };
    } else if (line.includes('"__REALTIME_TIMESTAMP"')) {
      const { MESSAGE, __REALTIME_TIMESTAMP: microseconds } = parsed(line);
      if (typeof MESSAGE === 'string')
        return { text: MESSAGE, time: asText(new Date(Number(microseconds) / 1000).toJSON()) };
    }
    return { text: line };
  }

  #join(stream: string, piece: string, isLast: boolean, time: unknown): Unwrapped | undefined {
    const text = (this.#pieces.get(stream) ?? '') + piece;
    this.#pieces.delete(stream);
    if (isLast || text.length > this.#maxLength) return { text, time: asText(time) };
    this.#pieces.set(stream, text);
    return undefined;
  }
}

function asText(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
