import { exportedPrototype } from '@splitwatch/runtime';
import { CallSites } from '../mongodb/call-sites.ts';
import type { Driver } from './driver.ts';

/** Its commands are recorded by the MongoDB driver. This only tells that driver where the app made its call. */
export const mongoose: Driver = {
  name: 'mongoose',
  files: /\/lib\/(?:model|query)\.js$/,

  patchModule(recording, module) {
    const { patches } = recording;
    const { calling } = CallSites.of(recording);
    const isModel = module.file === '/lib/model.js';
    patches.prototype(exportedPrototype(module), isModel ? { save: calling } : { exec: calling });
    if (isModel)
      patches.prototype(module.exports as object, { create: calling, insertMany: calling, bulkWrite: calling });
  },
};
