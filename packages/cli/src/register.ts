// `node --import splitwatch/register app.js` gives each server of the process a toolbar and a viewer.
import { spareSmallWorkers } from './preload/small-workers.ts';
import { profileApp } from './servers/profile-app.ts';
import { wantsSampling } from './servers/settings.ts';

spareSmallWorkers();
profileApp({ sampling: wantsSampling() });
