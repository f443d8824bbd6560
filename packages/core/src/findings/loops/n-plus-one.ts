import { servedPart } from '@splitwatch/formatters/internal';
import { coveredTime, type Frame, formatCount, formatDuration, groupBy } from '@splitwatch/runtime';
import { type Cures, stackKey } from '../call.ts';
import { placeName } from '../places.ts';
import { Repeats } from '../repeats.ts';
import type { Suspect } from '../suspects.ts';

const SQL_CURES: Cures = { loop: 'query for all rows', recursion: 'recursive query, or one for each level,' };

/** The calls of one shape, or to one endpoint, that one piece of code repeats. */
export interface NPlusOne {
  name: string;
  repeats: Repeats;
  /** From the call's own frame up to the one that the finding points at. */
  frames: Frame[];
  isRecursive: boolean;
}

/** One call of an ORM may send several statements. One fix ends them all, so they make one finding. */
export function toSuspects(found: NPlusOne[], isSampled: boolean): Suspect[] {
  const byPlace = groupBy(found, (each) => stackKey(each.frames) || each);
  return [...byPlace.values()].flatMap(runTogether).map((parts) => toSuspect(parts, isSampled));
}

function runTogether(found: NPlusOne[]): NPlusOne[][] {
  const groups: NPlusOne[][] = [];
  for (const each of found.toSorted((a, b) => a.repeats.start - b.repeats.start)) {
    const isQuery = each.repeats.first.kind !== 'http';
    const belongs = ({ name, repeats }: NPlusOne): boolean =>
      name === each.name || (isQuery && each.repeats.start < repeats.end);
    const group = groups.find((parts) => parts.some(belongs));
    if (group === undefined) groups.push([each]);
    else group.push(each);
  }
  return groups;
}

function toSuspect(parts: NPlusOne[], isSampled: boolean): Suspect {
  const { name, frames, isRecursive } = parts[0] as NPlusOne;
  const repeats = Repeats.join(parts.map((part) => part.repeats));
  // A fix still has to send each shape once.
  const firsts = [...groupBy(parts, (part) => part.name).values()].map(([part]) => (part as NPlusOne).repeats.first);
  const saving = Math.max(0, repeats.time - coveredTime(firsts.map(servedPart)));

  const shapes = firsts.length === 1 ? 'one shape' : `${firsts.length} shapes`;
  const isHttp = repeats.first.kind === 'http';
  const what = `${formatCount(repeats.count)} ${isHttp ? 'calls to one endpoint' : `queries of ${shapes}`}`;
  const took = `took ${formatDuration(repeats.time)}`;
  const cures = repeats.first.facts?.cures ?? SQL_CURES;
  const query = (isRecursive && cures.recursion) || cures.loop;
  const cure = isHttp ? 'call for all items, or a cache,' : firsts.length === 1 ? query : 'query of each shape';
  const advice = `${cure} could replace them: ${name}`;
  const [nearest, location] = [frames[0], frames.at(-1)];
  const describe: Suspect['describe'] = () => {
    if (nearest === undefined || location === undefined) {
      const doubt = `Their call site is unknown${isSampled ? '' : '; sampling may show it'}. If they come from a loop`;
      return { message: `Possible N+1: ${what} ${took}. ${doubt}, one ${advice}` };
    }
    const isDirect = placeName(nearest) === placeName(location);
    const place = ` at ${placeName(location)}${isDirect ? '' : `, through ${placeName(nearest)},`}`;
    const rest = ` ${took}. One ${advice}`;
    return { message: `N+1: ${what}${place}${rest}`, detail: `${what}${isDirect ? '' : place}${rest}` };
  };
  return { kind: 'n-plus-one', repeats, subject: name, location, saving, describe };
}
