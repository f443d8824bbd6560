import { type CallListener, watchCalls } from './calls.ts';
import { Navigation } from './navigation.ts';
import { ProgressWatcher } from './progress-watcher.ts';
import { Requests } from './requests.ts';
import { Server } from './server.ts';
import { Toolbar } from './toolbar.ts';

declare const TOOLBAR_CSS: string;

/** No event tells that a navigation was stopped or became a download, so the wait for one ends by itself. */
const NAVIGATION_MS = 60_000;
/** A response's body may still be in the making when its headers arrive. */
const BODY_POLL_MS = 25;
const STARTED = Symbol.for('splitwatch.toolbar');

/** What a page's toolbar offers its frames, which draw none of their own. */
interface Host {
  /** Lists a frame's page after its redirects, and gives the listener for its calls. */
  addFrame(ids: string[]): CallListener;
}

function start(src: string, profile: string, redirects: string[]): Host {
  const server = new Server(src);
  const toolbar = new Toolbar(server, TOOLBAR_CSS);
  const requests: Requests = new Requests(server, () => toolbar.showRequests(requests.all));
  const progress = new ProgressWatcher(server, {
    show: (running) => toolbar.showProgress(running),
    ended: () => void requests.load(),
  });
  requests.all = requests.newPage(profile, redirects);
  const navigation = new Navigation(requests);

  const arrived = progress.wait(0);
  const onArrival = (): void => {
    arrived();
    void requests.load();
  };
  // The first change is the end of the HTML, before deferred scripts that may take long.
  if (document.readyState === 'loading') document.addEventListener('readystatechange', onArrival, { once: true });
  else onArrival();

  const listener =
    (isFrame: boolean): CallListener =>
    (call) => {
      const [page, sent, done] = [requests.all, performance.now(), progress.wait()];
      return ({ end, answer }) => {
        const isNextPage = answer !== undefined && !isFrame && navigation.takes(answer);
        if (end !== 'answered' && !isNextPage) void requests.search(page, call, sent, end === 'failed');
        if (answer === undefined) return done();
        const { id, url } = answer;
        const name = new URL(url, location.href).pathname;
        // The last request of a call comes after the redirects that the search finds.
        if (!isNextPage) requests.add(page, [{ id, kind: call.kind, name, sent: sent + 0.001 }]);
        // A profile in the store means that the request is over.
        const check = (): void => {
          if (requests.isAwaited(id)) setTimeout(check, BODY_POLL_MS);
          else done();
        };
        check();
      };
    };
  watchCalls(listener(false));

  // While the next page has sent nothing, this one is still on the screen, and shows that one's progress.
  window.addEventListener('beforeunload', () => {
    const done = progress.wait();
    setTimeout(done, NAVIGATION_MS);
    window.addEventListener('pagehide', done, { once: true });
  });

  return {
    addFrame(ids) {
      const sent = performance.now();
      requests.add(
        requests.all,
        ids.map((id) => ({ id, kind: 'frame', sent })),
      );
      return listener(true);
    },
  };
}

/** The toolbar of a page around this frame. */
function hostAbove(frame: Window): Host | undefined {
  if (frame.parent === frame) return undefined;
  try {
    return Reflect.get(frame.parent, STARTED) ?? hostAbove(frame.parent);
  } catch {
    // The parent is of another origin.
    return hostAbove(frame.parent);
  }
}

const script = document.currentScript;
if (script instanceof HTMLScriptElement) {
  // The page's own scripts, and a framework that hydrates it, find the head as the app wrote it.
  script.remove();
  if (!(STARTED in window)) {
    const [profile, redirects] = [script.dataset.profile as string, script.dataset.redirects?.split(' ') ?? []];
    const above = hostAbove(window);
    if (above !== undefined) watchCalls(above.addFrame([...redirects, profile]));
    Object.defineProperty(window, STARTED, { value: above ?? start(script.src, profile, redirects) });
  }
}
