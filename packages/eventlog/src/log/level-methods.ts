import type { Boundary } from '@splitwatch/runtime';
import { builtInLevels, type Level } from './levels.ts';

type Method = (message: unknown, ...args: unknown[]) => void;

const DEBUG = builtInLevels.get('debug');
const INFO = builtInLevels.get('info');
const SUCCESS_AUDIT = builtInLevels.get('success_audit');
const FAILED_AUDIT = builtInLevels.get('failed_audit');
const NOTICE = builtInLevels.get('notice');
const WARNING = builtInLevels.get('warning');
const ERROR = builtInLevels.get('error');
const CRITICAL = builtInLevels.get('critical');
const ALERT = builtInLevels.get('alert');
const EMERGENCY = builtInLevels.get('emergency');

/**
 * A log's method for each level. After the message come attributes, an error, or values for `%s` and the like.
 * Each works apart from its log, as in `promise.catch(log.error)`.
 */
export abstract class LevelMethods {
  constructor() {
    const { prototype } = new.target;
    this.debug = detach(this, prototype, 'debug', prototype.debug, OWN.debug, DEBUG);
    this.info = detach(this, prototype, 'info', prototype.info, OWN.info, INFO);
    this.success_audit = detach(
      this,
      prototype,
      'success_audit',
      prototype.success_audit,
      OWN.success_audit,
      SUCCESS_AUDIT,
    );
    this.failed_audit = detach(this, prototype, 'failed_audit', prototype.failed_audit, OWN.failed_audit, FAILED_AUDIT);
    this.notice = detach(this, prototype, 'notice', prototype.notice, OWN.notice, NOTICE);
    this.warning = detach(this, prototype, 'warning', prototype.warning, OWN.warning, WARNING);
    this.warn = detach(this, prototype, 'warn', prototype.warn, OWN.warn, WARNING);
    this.error = detach(this, prototype, 'error', prototype.error, OWN.error, ERROR);
    this.critical = detach(this, prototype, 'critical', prototype.critical, OWN.critical, CRITICAL);
    this.fatal = detach(this, prototype, 'fatal', prototype.fatal, OWN.fatal, CRITICAL);
    this.alert = detach(this, prototype, 'alert', prototype.alert, OWN.alert, ALERT);
    this.emergency = detach(this, prototype, 'emergency', prototype.emergency, OWN.emergency, EMERGENCY);
  }

  debug(message: unknown, ...args: unknown[]): void {
    this.logAt(DEBUG, message, args, OWN.debug);
  }

  info(message: unknown, ...args: unknown[]): void {
    this.logAt(INFO, message, args, OWN.info);
  }

  success_audit(message: unknown, ...args: unknown[]): void {
    this.logAt(SUCCESS_AUDIT, message, args, OWN.success_audit);
  }

  failed_audit(message: unknown, ...args: unknown[]): void {
    this.logAt(FAILED_AUDIT, message, args, OWN.failed_audit);
  }

  notice(message: unknown, ...args: unknown[]): void {
    this.logAt(NOTICE, message, args, OWN.notice);
  }

  warning(message: unknown, ...args: unknown[]): void {
    this.logAt(WARNING, message, args, OWN.warning);
  }

  /** The same as `warning`. */
  warn(message: unknown, ...args: unknown[]): void {
    this.logAt(WARNING, message, args, OWN.warn);
  }

  error(message: unknown, ...args: unknown[]): void {
    this.logAt(ERROR, message, args, OWN.error);
  }

  critical(message: unknown, ...args: unknown[]): void {
    this.logAt(CRITICAL, message, args, OWN.critical);
  }

  /** The same as `critical`. */
  fatal(message: unknown, ...args: unknown[]): void {
    this.logAt(CRITICAL, message, args, OWN.fatal);
  }

  alert(message: unknown, ...args: unknown[]): void {
    this.logAt(ALERT, message, args, OWN.alert);
  }

  emergency(message: unknown, ...args: unknown[]): void {
    this.logAt(EMERGENCY, message, args, OWN.emergency);
  }

  /** @internal */
  abstract logAt(level: Level, message: unknown, args: unknown[], boundary: Boundary): void;
}

/** The methods as they are written here, whatever a test has put in their place since. */
const OWN: LevelMethods = Object.create(null, Object.getOwnPropertyDescriptors(LevelMethods.prototype));

/** Unlike `bind`, this heeds a spy that is put on the prototype after the log was made. */
function detach(log: LevelMethods, prototype: object, name: string, found: Method, own: Method, level: Level): Method {
  if (found !== own) return found.bind(log);
  const method: Method = (message, ...args) => {
    const current = (prototype as Record<string, Method>)[name] as Method;
    if (current === own) log.logAt(level, message, args, method);
    else current.call(log, message, ...args);
  };
  return method;
}
