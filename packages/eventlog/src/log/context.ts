import {
  type Attributes,
  callThrough,
  currentLogContext,
  flowStorage,
  type LogContext,
  ownFrame,
  type ValuePolicy,
} from '@splitwatch/runtime';
import { CallData } from './call-data.ts';

/** A context has no reserved keys: `source` there is an attribute like any other. */
class ContextData extends CallData {
  override take(): boolean {
    return false;
  }
}

function merge(beneath: Attributes | undefined, given: unknown, policy: ValuePolicy): Attributes {
  return new ContextData(policy, beneath).read(given).attributes;
}

export const runInContext: <T>(attributes: unknown, policy: ValuePolicy, fn: () => T) => T = ownFrame(
  <T>(attributes: unknown, policy: ValuePolicy, fn: () => T): T => {
    const outer = flowStorage().getStore();
    const log: LogContext = {
      attributes: merge(outer?.log?.attributes, attributes, policy),
      ambient: outer?.log?.ambient,
      root: outer?.log?.root ?? outer?.log,
    };
    return callThrough({ log, debug: outer?.debug }, fn, 4);
  },
);

/** False outside any context. */
export function addToContext(attributes: unknown, policy: ValuePolicy): boolean {
  const context = currentLogContext();
  if (context !== undefined) context.attributes = merge(context.attributes, attributes, policy);
  return context !== undefined;
}
