let randomUUID: (() => string) | undefined;

export function newId(): string {
  randomUUID ??= process.getBuiltinModule('node:crypto').randomUUID;
  return randomUUID();
}

let second = Number.NaN;
let upToSecond = '';

/** What `toISOString` gives. That costs as much as five timers, so it is called once a second. */
export function isoTime(unixMs: number): string {
  const whole = Math.floor(unixMs / 1000);
  if (whole !== second) {
    upToSecond = new Date(unixMs).toISOString().slice(0, -4);
    second = whole;
  }
  const ms = Math.floor(unixMs) - whole * 1000;
  return `${upToSecond}${ms < 10 ? '00' : ms < 100 ? '0' : ''}${ms}Z`;
}
