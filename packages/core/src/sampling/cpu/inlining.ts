import { hasNodeFlag } from '../thread-clock.ts';

let holders = 0;

function setFlags(prefix: string): void {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  for (const compiler of ['turbo', 'maglev']) setFlagsFromString(`${prefix}${compiler}-inlining`);
}

/** Has V8 inline nothing in the code that it optimises from now on. Returns a function that undoes this. */
export function stopInlining(): () => void {
  if (holders++ === 0) setFlags('--no-');
  return () => {
    if (--holders === 0 && !hasNodeFlag(/--no[-_]?(turbo|maglev)[-_]inlining/)) setFlags('--');
  };
}
