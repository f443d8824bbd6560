import { cutWithMark } from '../values/cut-text.ts';
import { inlineValue } from '../values/inline.ts';
import type { ValuePolicy } from '../values/policy.ts';
import { REDACTED } from '../values/redaction.ts';
import { peek, setOwn } from '../values/reflect.ts';
import { Snapshot } from '../values/snapshot.ts';
import type { CapturedStack } from './capture.ts';
import { readPausedScopes } from './paused-scopes.ts';

/** What Node and the compilers put around a module's own code. */
const MODULE_NAMES = /^(exports|require|module|__filename|__dirname|__vi(te)?_\w+|__name)$/;
/** A variable is shown as one cut line, so there is no use in copying much more than fits on it. */
const COPIED_PER_SHOWN_BYTE = 16;

/**
 * Gives the frames of a stack, which must have been captured in this same call, their arguments and locals.
 * Returns the bytes that they take. Throws, saying why, where the inspector cannot be used.
 */
export function addVariables(stack: CapturedStack, policy: ValuePolicy): number {
  const positions = stack.positions();
  const scopes = readPausedScopes((paused) => {
    let next = 0;
    return positions.map(({ line, column }, shown) => {
      const index = paused.findIndex(
        ({ location }, at) => at >= next && location.lineNumber === line - 1 && location.columnNumber === column - 1,
      );
      // An async caller is no longer on the stack.
      if (index < 0) return undefined;
      next = index + 1;
      return shown < stack.skip ? undefined : paused[index];
    });
  });

  const maxTotal = Math.min(policy.maxTotal, (policy.maxData + 64) * COPIED_PER_SHOWN_BYTE);
  let bytes = 0;
  const show = (scope: object, name: string): string => {
    if (policy.redactor.isSecret(name)) return REDACTED;
    try {
      const snapshot = new Snapshot({ ...policy, maxTotal });
      const value = snapshot.value(peek(scope, name));
      bytes += snapshot.bytes;
      // A string has been cut already, and says so.
      const isText = typeof value === 'string' || (value as { $type?: string } | null)?.$type === 'string';
      return isText ? inlineValue(value) : cutWithMark(inlineValue(value), policy.maxData);
    } catch {
      return '[unavailable]';
    }
  };

  stack.variables = scopes.map((chain) => {
    const owners = new Map(chain.flatMap((scope) => Object.keys(scope).map((name) => [name, scope] as const)));
    const names = [...owners.keys()].filter((name) => !MODULE_NAMES.test(name));
    if (names.length === 0) return undefined;
    const variables: Record<string, string> = {};
    for (const [index, name] of names.entries()) {
      if (index >= policy.maxChildren || bytes >= policy.maxTotal) {
        variables['…'] = `${names.length - index} more`;
        break;
      }
      setOwn(variables, name, show(owners.get(name) as object, name));
    }
    return variables;
  });
  return bytes;
}
