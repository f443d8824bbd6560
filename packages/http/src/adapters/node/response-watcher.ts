import type { ServerResponse } from 'node:http';
import { type Method, unmetered, wrapShortLived } from '@splitwatch/runtime';
import { type PageChange, planPageChange, wantsPage } from '../../page/page-change.ts';
import type { BodySink, PageFilter } from '../../page/page-filter.ts';
import type { Visit } from '../../recording/visit.ts';
import { NodeHead } from './node-head.ts';

type Methods = Record<'writeHead' | 'write' | 'end' | 'flushHeaders', Method>;
type Callback = () => void;

/**
 * Adds our headers to one of Node's responses, and the toolbar if it is a page. Whether HTML is a whole page shows only
 * in its first bytes, so its head waits for them, unless `flushHeaders()` asks for it.
 */
export class ResponseWatcher implements BodySink {
  readonly #visit: Visit;
  readonly #response: ServerResponse;
  readonly #head: NodeHead;
  /** The methods as they were, which may be those of middleware before ours. */
  readonly #inner: Methods;
  /** Whether the headers have yet to show if this may be a page. */
  #unplanned: boolean;
  #change: PageChange | undefined;
  #filter: PageFilter | undefined;
  /** The head has been settled, and need not wait any more. */
  #settled = false;
  /** The arguments of a `writeHead` that waits. */
  #waiting: unknown[] | undefined;
  #ending = false;
  /** The latest write asked for a pause. */
  #full = false;
  #onEnd: Callback | undefined;

  constructor(visit: Visit, response: ServerResponse, mayBePage: boolean = wantsPage(visit)) {
    this.#visit = visit;
    this.#response = response;
    this.#head = new NodeHead(response);
    this.#unplanned = mayBePage;
    const { writeHead, write, end, flushHeaders } = response as unknown as Methods;
    this.#inner = { writeHead, write, end, flushHeaders };
    wrapShortLived(response, 'writeHead', this.#writeHead, this);
    if (!this.#unplanned) return;
    wrapShortLived(response, 'write', this.#write, this);
    wrapShortLived(response, 'end', this.#end, this);
    wrapShortLived(response, 'flushHeaders', this.#flushHeaders, this);
  }

  decide(changed: boolean): void {
    if (this.#settled) return;
    if (changed) this.#change?.apply(this.#head);
    this.#settle();
  }

  write(chunk: Buffer): void {
    this.#full = this.#inner.write.call(this.#response, chunk) === false;
  }

  end(chunk: Buffer): void {
    Reflect.deleteProperty(this.#response, 'writableEnded');
    // Compression middleware takes no callback.
    if (this.#onEnd !== undefined) this.#response.once('finish', this.#onEnd);
    this.#filter = undefined;
    this.#inner.end.call(this.#response, chunk);
  }

  fail(error: Error): void {
    this.#response.destroy(error);
  }

  #write(write: Method, response: object, args: unknown[]): unknown {
    return this.#filters(args[0]) ? this.#take(args, false) : write.apply(response, args);
  }

  #end(end: Method, response: object, args: unknown[]): unknown {
    return this.#filters(args[0]) ? this.#take(args, true) : end.apply(response, args);
  }

  #writeHead(writeHead: Method, _self: object, args: unknown[]): unknown {
    const response = this.#response;
    const [status, second, third] = args;
    if (this.#waiting !== undefined) {
      // Middleware that sees no head stored asks again. Any other second call is a mistake, for Node to refuse.
      if (args.length === 1 && status === this.#waiting[0]) return response;
      this.#flushHeaders();
    }
    if (response.headersSent || !isStatus(status)) return writeHead.apply(response, args);
    const line = typeof second === 'string' ? [status, second] : [status];
    if (args.length > 1) this.#head.merge(typeof second === 'string' ? third : (third ?? second));
    response.statusCode = status;
    this.#plan();
    if (this.#change === undefined || this.#settled) return this.#sendHead(line);
    this.#waiting = line;
    pretend(response, 'headersSent');
    return response;
  }

  #sendHead(line: unknown[]): unknown {
    try {
      unmetered(() => this.#visit.stamp(this.#head));
    } catch (thrown) {
      this.#visit.profiler.report(thrown);
    }
    return this.#inner.writeHead.apply(this.#response, line);
  }

  #settle(): void {
    this.#settled = true;
    const line = this.#waiting;
    if (line === undefined) return;
    this.#waiting = undefined;
    Reflect.deleteProperty(this.#response, 'headersSent');
    this.#response.statusCode = line[0] as number;
    this.#sendHead(line);
  }

  #plan(): void {
    if (!this.#unplanned) return;
    this.#unplanned = false;
    try {
      this.#change = planPageChange(this.#visit, this.#head);
    } catch (thrown) {
      this.#visit.profiler.report(thrown);
    }
    const filter = this.#change?.filter(this);
    if (filter === undefined) return;
    this.#filter = filter;
    this.#response.once('close', () => filter.destroy());
  }

  /** What is neither text nor bytes goes to Node, which knows how to refuse it. */
  #filters(chunk: unknown): boolean {
    const usable = typeof chunk === 'string' || chunk instanceof Uint8Array || !chunk || typeof chunk === 'function';
    if (usable) this.#plan();
    return usable && this.#filter !== undefined;
  }

  #take(args: unknown[], last: boolean): unknown {
    const response = this.#response;
    if (this.#ending) return last ? response : false;
    const callback = args.find((arg) => typeof arg === 'function') as Callback | undefined;
    this.#ending = last;
    this.#full = false;
    if (last) this.#onEnd = callback;
    this.#filter?.write(toBuffer(args[0], args[1]), last);
    if (!this.#settled && this.#waiting === undefined) response.writeHead(response.statusCode);
    if (last) {
      // A decoder is still at work.
      if (this.#filter !== undefined) pretend(response, 'writableEnded');
      return response;
    }
    if (callback !== undefined) process.nextTick(callback);
    // A decoder writes later, so what counts then is how full the socket is by now.
    return !(this.#full || (this.#change?.isEncoded && response.writableNeedDrain));
  }

  /** The head must go before the body can tell, so it is made to fit either answer. */
  #flushHeaders(): unknown {
    const response = this.#response;
    // Middleware after ours, such as compression, sets its headers only now.
    if (!response.headersSent) response.writeHead(response.statusCode);
    if (this.#change !== undefined && !this.#settled) {
      if (this.#change.applyEarly(this.#head)) this.#filter?.commit();
      else this.#filter?.pass();
      this.#settle();
    }
    return this.#inner.flushHeaders.call(response);
  }
}

function isStatus(status: unknown): status is number {
  return typeof status === 'number' && status >= 100 && status <= 999;
}

/** To the app, a response must look as it would without our delay. */
function pretend(response: ServerResponse, name: 'headersSent' | 'writableEnded'): void {
  Object.defineProperty(response, name, { value: true, configurable: true });
}

function toBuffer(chunk: unknown, encoding: unknown): Buffer {
  if (chunk instanceof Uint8Array) return Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  if (typeof chunk !== 'string') return Buffer.alloc(0);
  return Buffer.from(chunk, typeof encoding === 'string' ? (encoding as BufferEncoding) : 'utf8');
}
