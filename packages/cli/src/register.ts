// `node --import splitwatch/register app.js` gives each server of the process a toolbar and a viewer.
import { profileApp } from './servers/profile-app.ts';
import { wantsSampling } from './servers/settings.ts';

profileApp({ sampling: wantsSampling() });
