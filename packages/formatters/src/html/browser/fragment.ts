import { enableActions } from './actions.ts';

// A library that inserts markup may run its scripts from elsewhere, so every report not yet live is looked for.
for (const report of document.querySelectorAll('.splitwatch:not(.sw-live):has(> .sw-top)')) enableActions(report);
