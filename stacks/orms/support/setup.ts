import { join } from 'node:path';

// As in an app, the drivers are installed in the working folder.
process.chdir(join(import.meta.dirname, '..'));
