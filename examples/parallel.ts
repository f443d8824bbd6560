// Two jobs at once, each with a profile of its own, and parallel work inside each.
import { setTimeout as sleep } from 'node:timers/promises';
import { Debug, TextFormatter } from 'splitwatch';

const debug = Debug.getInstance();

function job(name: string, delays: number[]): Promise<string> {
  return debug.scope(name, async () => {
    await Promise.all(delays.map((delay) => debug.measure('download', () => sleep(delay), 'network')));
    debug.log(`${name} has ${delays.length} files`);
    return debug.generateOutput(new TextFormatter());
  });
}

const reports = await Promise.all([job('Avatars', [20, 40, 30]), job('Invoices', [50, 10])]);
console.log(reports.join('\n'));
