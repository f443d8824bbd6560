import { isNavigation } from '../exchange/exchange.ts';
import type { Visit } from '../recording/visit.ts';
import { wantsPage } from './page-change.ts';

const CONDITIONS = ['if-none-match', 'if-modified-since'];

/**
 * A browser that cached a page before the profiler was there asks whether it has changed, and a 304 would leave it
 * with a copy that has no toolbar. So the app does not get to see the question.
 */
export function askForWholePage(visit: Visit, webHeaders?: Headers): void {
  const { method, headers, message } = visit.request;
  if (headers['if-none-match'] === undefined && headers['if-modified-since'] === undefined) return;
  if (method !== 'GET' || !visit.isShown || !wantsPage(visit) || !isNavigation(visit.request)) return;
  for (const name of CONDITIONS) {
    delete headers[name];
    try {
      webHeaders?.delete(name);
    } catch {
      // They are immutable.
    }
  }
  // Servers for fetch handlers read these.
  const raw = message?.rawHeaders ?? [];
  for (let index = raw.length - 2; index >= 0; index -= 2) {
    if (CONDITIONS.includes(String(raw[index]).toLowerCase())) raw.splice(index, 2);
  }
}
