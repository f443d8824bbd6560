import { watchCalls } from './calls.ts';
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

function start({ src, dataset }: HTMLScriptElement): void {
  const server = new Server(src);
  const toolbar = new Toolbar(server, TOOLBAR_CSS);
  const requests: Requests = new Requests(server, () => toolbar.showRequests(requests.all));
  const progress = new ProgressWatcher(server, {
    show: (running) => toolbar.showProgress(running),
    ended: (id) => requests.retry(id),
  });
  requests.all = requests.newPage(dataset.profile as string, dataset.redirects?.split(' ') ?? []);
  const navigation = new Navigation(requests);

  const arrived = progress.wait(0);
  const onArrival = (): void => {
    arrived();
    void requests.load();
  };
  // The first change is the end of the HTML, before deferred scripts that may take long.
  if (document.readyState === 'loading') document.addEventListener('readystatechange', onArrival, { once: true });
  else onArrival();

  watchCalls((kind) => {
    const done = progress.wait();
    return (answer) => {
      if (answer === undefined) return done();
      const { id } = answer;
      if (!navigation.takes(answer)) requests.add(id, kind);
      void requests.load();
      // A profile in the store means that the request is over.
      const check = (): void => {
        if (requests.isAwaited(id)) setTimeout(check, BODY_POLL_MS);
        else done();
      };
      check();
    };
  });

  // While the next page has sent nothing, this one is still on the screen, and shows that one's progress.
  window.addEventListener('beforeunload', () => {
    const done = progress.wait();
    setTimeout(done, NAVIGATION_MS);
    window.addEventListener('pagehide', done, { once: true });
  });
}

const script = document.currentScript;
if (script instanceof HTMLScriptElement) {
  // The page's own scripts, and a framework that hydrates it, find the head as the app wrote it.
  script.remove();
  if (!(STARTED in window)) {
    Object.defineProperty(window, STARTED, { value: true });
    start(script);
  }
}
