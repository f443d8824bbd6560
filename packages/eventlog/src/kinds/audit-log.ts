import type { EventLogOptions } from '../log/log-options.ts';
import type { Destination } from '../registry/destination.ts';
import type { EventLog } from '../registry/event-log.ts';
import { asText, LogKind, userName } from './log-kind.ts';

/**
 * Records who did what, and whether it worked. Its entries pass every threshold but `'off'`.
 *
 * @example
 * const audit = new AuditLog('pgsql://app@db.example/shop?table=audit');
 * audit.loginFailed('ada', 'wrong password');
 */
export class AuditLog extends LogKind {
  constructor(destination: Destination | EventLog, options?: EventLogOptions) {
    super({ owner: 'AuditLog', category: 'audit', format: 'json' }, destination, options);
    this.login = this.login.bind(this);
    this.loginFailed = this.loginFailed.bind(this);
    this.logout = this.logout.bind(this);
    this.success = this.success.bind(this);
    this.failure = this.failure.bind(this);
  }

  /** Also makes this the user of the current context. */
  login(user: unknown, attributes?: object): void {
    this.log.addContext({ user });
    this.#record('success', 'login', attributes, { user });
  }

  loginFailed(user: unknown, reason?: unknown, attributes?: object): void {
    this.#record('failure', 'login', attributes, { user: user ?? null }, reason);
  }

  /** Without a user, that of the current context. */
  logout(user?: unknown, attributes?: object): void {
    this.#record('success', 'logout', attributes, user === undefined ? {} : { user });
  }

  success(action: string, attributes?: object): void {
    this.#record('success', action, attributes, {});
  }

  /** `reason` is text or an error. */
  failure(action: string, reason?: unknown, attributes?: object): void {
    this.#record('failure', action, attributes, {}, reason);
  }

  /** The message says it all, since a table may have no column for attributes. */
  #record(outcome: 'success' | 'failure', action: string, attributes: unknown, who: object, reason?: unknown): void {
    const { log } = this;
    const user = userName(log, 'user' in who ? who : attributes);
    const message = [
      `${asText(log, action)} ${outcome === 'success' ? 'succeeded' : 'failed'}`,
      // In quotes, because at a failed login the name is whatever a stranger typed.
      user === undefined ? '' : ` for ${JSON.stringify(user)}`,
      reason === undefined ? '' : `: ${asText(log, reason)}`,
    ].join('');
    const facts = { ...who, action, outcome, ...(reason === undefined ? {} : { reason }), callDepth: 2 };
    log.child(attributes as object).log(message, outcome === 'success' ? 'success_audit' : 'failed_audit', facts);
  }
}
