// `node --import splitwatch/register app.js` gives each server of the process a toolbar and a viewer.
import { passRegisterOn } from './preload/register-flag.ts';
import { profileApp } from './servers/profile-app.ts';
import { wantsSampling } from './servers/settings.ts';

passRegisterOn();
profileApp({ sampling: wantsSampling() });
