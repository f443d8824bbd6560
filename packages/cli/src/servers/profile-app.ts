import { Debug } from '@splitwatch/core';
import { coreOf } from '@splitwatch/core/internal';
import { isDevServerTraffic, isViewerServer, ownBasePaths, profileServers } from '@splitwatch/http/internal';
import { shared, toError } from '@splitwatch/runtime';
import { tell } from '../command-line/mistakes.ts';
import type { Session } from '../session/session.ts';
import { announcement, tellOnce, whenSettled, whenWorthAnnouncing } from './announce.ts';
import { appStore } from './app-store.ts';
import { nameServer } from './name-server.ts';
import { OwnViewer } from './own-viewer.ts';
import { secret, secretFault, wantsAllRequests } from './settings.ts';

interface AppSettings {
  sampling: boolean;
  /** That of a `dev` command, in whose folder its processes note what they have printed. */
  session?: Session;
  /** Hears that the program has begun to wait for requests or jobs. */
  onListening?: () => void;
}

/** Past so many servers in one thread, their addresses would drown the app's own output. */
const MAX_ANNOUNCED = 5;

function start({ sampling, session, onListening }: AppSettings, say: (line: string) => void): void {
  const debug = Debug.getInstance();
  const store = appStore(process.cwd(), say);
  const ownViewer = new OwnViewer(session?.folder, (cause) => say(`the viewer has no port: ${toError(cause).message}`));
  const samplingOption = () => sampling && (debug.options.sampling || true);
  let attachedWith = secret();
  let announced = 0;

  function attach(): (() => void) | undefined {
    const fault = secretFault();
    // Falling back to local access would give more than was asked for.
    if (fault !== undefined) return void say(`nothing is recorded: ${fault}`);
    return profileServers({
      access: attachedWith === undefined ? 'local' : { secret: attachedWith },
      store,
      sampling: samplingOption(),
      allRequests: wantsAllRequests(),
      onJob: ownViewer.consider,
      onListening(server) {
        onListening?.();
        nameServer(server, session);
        // By now the app has read its `.env` file.
        if (secret() !== attachedWith) {
          attachedWith = secret();
          detach?.();
          detach = attach();
        }
        whenSettled(server, () => ownViewer.noteServer(server));
        whenWorthAnnouncing(server, session?.folder, (address) => {
          if (detach === undefined) return;
          if (!debug.options.enabled) return say('recording is switched off, by SPLITWATCH=0 or by the app');
          const [own] = ownBasePaths();
          if (own !== undefined && !isViewerServer(server))
            return say(`the app has its own profiler, at ${own}/, and its settings hold there`);
          if (++announced > MAX_ANNOUNCED)
            return say('more servers listen than are listed. Each has its /_splitwatch/');
          const lines = announcement(address, 'setSecureContext' in server, attachedWith !== undefined);
          // Our own port is on loopback, so no secret lets in a browser from outside a container.
          for (const line of isViewerServer(server) ? lines.slice(0, 1) : lines) say(line);
        });
      },
    });
  }

  let detach = attach();
  if (detach === undefined || !debug.options.enabled) return;
  debug.recordOutgoing();
  debug.recordQueries();
  coreOf(debug).recordJobs({
    sampling: samplingOption(),
    ignoresSocket: (handshake) => !wantsAllRequests() && isDevServerTraffic(handshake),
    onWaiting() {
      onListening?.();
      ownViewer.consider();
    },
  });
  debug.captureConsole();
  debug.captureLoggers();
  if (session?.memory) tellOfGrowth(debug);
}

/** Prints each leak once. Its figures change with every reading, and the viewer has the latest. */
function tellOfGrowth(debug: Debug): void {
  const told = new Set<string>();
  coreOf(debug).meterScopes(({ subject, location, message }) => {
    const key = `${subject} ${location?.file}:${location?.line}`;
    if (!told.has(key)) tell(message);
    told.add(key);
  });
}

/** What `dev` and `splitwatch/register` do in each thread. The app starts even if this fails. */
export function profileApp(settings: AppSettings): void {
  const say = (line: string): void => tellOnce(line, settings.session?.folder);
  // Once, however many copies are preloaded.
  shared('cli.profiled', () => {
    try {
      start(settings, say);
    } catch (thrown) {
      say(`the app runs without some or all of its recording: ${toError(thrown).message}`);
    }
  });
}
