// `node --import splitwatch/register app.js` gives each server of the process a toolbar and a viewer.
import { profileApp } from './servers/profile-app.ts';

profileApp({ sampling: true });
