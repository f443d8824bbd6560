import type { Sampled } from '../sampled.ts';
import { heaviest } from '../view/bounds.ts';
import { saneTime } from './call-tree.ts';
import { type Charge, TimeByKey } from './callers.ts';
import { type Code, codeOf, isLibrary, packageCode } from './code.ts';

/** A function, a package or an await, with its times. */
export interface HotSpot {
  code: Code;
  self: number;
  /** A package has none. */
  total?: number;
  /** How often an await ran. */
  count?: number;
  /** A package's functions, the greatest `self` first. */
  members?: HotSpot[];
  /** The app's function that most of a package's time was spent for. */
  caller?: Code;
}

/** A line of the list of functions. A package's members follow it. */
export interface HotRow extends HotSpot {
  isMember: boolean;
}

/** A short list shows this many of a package's functions. If the package is the hottest entry, it may show more. */
const MEMBERS = 3;

function bySelf(a: HotSpot, b: HotSpot): number {
  return b.self - a.self;
}

/** The app's functions one by one, and each package as one, the greatest `self` first. */
export function hotFunctions({ functions }: Sampled, charges: Charge[], folder?: string): HotSpot[] {
  const spots: HotSpot[] = [];
  const packages = new Map<string, HotSpot & { members: HotSpot[]; callers: TimeByKey<Code> }>();
  for (const { self, total, function: name, file, line, package: owner } of functions) {
    if (!(self > 0)) continue;
    const code = codeOf({ function: name, file, line, package: owner }, folder);
    const spot = { code, self: saneTime(self), total: saneTime(total) };
    if (!isLibrary(code)) {
      spots.push(spot);
      continue;
    }
    const whole = packages.get(code.owner) ?? {
      code: packageCode(code),
      self: 0,
      members: [],
      callers: new TimeByKey(),
    };
    whole.self += spot.self;
    whole.members.push(spot);
    packages.set(code.owner, whole);
  }
  for (const { node, caller } of charges) if (caller) packages.get(node.code.owner)?.callers.add(caller, node.self);
  for (const { callers, ...whole } of packages.values()) {
    const top = callers.greatest;
    whole.members.sort(bySelf);
    spots.push({ ...whole, caller: top && top.time >= whole.self / 2 ? top.key : undefined });
  }
  return spots.sort(bySelf);
}

/** At most `most` rows, of those with at least `least` milliseconds. The hottest is kept whatever its time. */
export function hotRows(spots: HotSpot[], most: number, least: number): readonly HotRow[] {
  const rows = spots.flatMap((spot, index) => [
    { ...spot, isMember: false, rank: -1 },
    ...(spot.members ?? [])
      .slice(0, index > 0 && least > 0 ? MEMBERS : Infinity)
      .map((member, rank) => ({ ...member, isMember: true, rank })),
  ]);
  const worthARow = rows.filter(({ self }, index) => self >= least || index === 0);
  // A package weighs at least as much as any of its members, so no member is kept without it.
  return heaviest(worthARow, most, ({ self, rank }) => (rank < MEMBERS ? self : self / 4));
}

/** The greatest `self` first. */
export function slowAwaits({ waits }: Sampled, folder?: string): HotSpot[] {
  return waits
    .map(({ self, total, count, ...place }) => ({
      code: codeOf({ ...place, kind: 'await' }, folder),
      self: saneTime(self),
      total: saneTime(total),
      count,
    }))
    .filter(({ total }) => total > 0)
    .sort(bySelf);
}

/** The lines of all functions that have any, with at least `least` milliseconds. The greatest `self` first. */
export function hotLines({ functions }: Sampled, least: number, folder?: string): HotSpot[] {
  return functions
    .flatMap(({ lines = [], ...row }) =>
      lines.map(({ line, self, text }) => ({ code: codeOf({ ...row, line, text }, folder), self: saneTime(self) })),
    )
    .filter(({ self }) => self >= least)
    .sort(bySelf);
}
