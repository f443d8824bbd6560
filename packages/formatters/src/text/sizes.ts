/** The most rows of each section of a text report. A section with 0 is left out. */
export interface Size {
  routes: number;
  children: number;
  childReports: number;
  handles: number;
  findings: number;
  functions: number;
  awaits: number;
  callTree: number;
  timers: number;
  splits: number;
  waterfall: number;
  messages: number;
  /** The most lines of messages or attributes, since one may hold a long dump. Tables and lists may have twice as many. */
  lines: number;
}

export const USUAL: Size = {
  routes: 30,
  children: 20,
  childReports: 4,
  handles: 5,
  findings: 200,
  functions: 12,
  awaits: 5,
  callTree: 24,
  timers: 200,
  splits: 20,
  waterfall: 60,
  messages: 1000,
  lines: Infinity,
};

/** For a report that must be short, the largest first. The details go before the answers do. */
export const SHORTER: readonly Size[] = [
  {
    routes: 12,
    children: 10,
    childReports: 2,
    handles: 5,
    findings: 6,
    functions: 12,
    awaits: 5,
    callTree: 16,
    timers: 12,
    splits: 5,
    waterfall: 16,
    messages: 12,
    lines: 45,
  },
  {
    routes: 10,
    children: 8,
    childReports: 1,
    handles: 4,
    findings: 4,
    functions: 10,
    awaits: 4,
    callTree: 12,
    timers: 8,
    splits: 3,
    waterfall: 8,
    messages: 6,
    lines: 30,
  },
  {
    routes: 8,
    children: 6,
    childReports: 1,
    handles: 3,
    findings: 3,
    functions: 8,
    awaits: 3,
    callTree: 0,
    timers: 6,
    splits: 2,
    waterfall: 0,
    messages: 4,
    lines: 24,
  },
  {
    routes: 5,
    children: 5,
    childReports: 0,
    handles: 2,
    findings: 3,
    functions: 6,
    awaits: 3,
    callTree: 0,
    timers: 4,
    splits: 1,
    waterfall: 0,
    messages: 3,
    lines: 16,
  },
  {
    routes: 4,
    children: 3,
    childReports: 0,
    handles: 1,
    findings: 2,
    functions: 4,
    awaits: 2,
    callTree: 0,
    timers: 3,
    splits: 1,
    waterfall: 0,
    messages: 1,
    lines: 10,
  },
];

export function sizeWith(rows: number): Size {
  const all = Object.fromEntries(Object.keys(USUAL).map((section) => [section, rows])) as unknown as Size;
  return { ...all, lines: Infinity };
}
