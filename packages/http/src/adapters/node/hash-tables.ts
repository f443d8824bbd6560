import type { IncomingMessage, ServerResponse } from 'node:http';

/** It saves time on Node 20 and 22, and costs time on Node 24, which has V8 13. */
const HELPS = /* @__PURE__ */ Number.parseInt(process.versions.v8, 10) < 13;

/**
 * Express swaps the prototypes of a request and its response, after which V8 copies the whole hidden class for each
 * property added, and ours would cost more than all else that we do. Deleting a property and putting it back turns
 * the object into a hash table, where adding is cheap.
 */
export function makeHashTables(request: IncomingMessage, response: ServerResponse): void {
  if (!HELPS || (request as { res?: unknown }).res !== response) return;
  addAgain(request, 'res');
  addAgain(response, 'req');
}

function addAgain(target: object, key: string): void {
  const value = Reflect.get(target, key);
  if (Reflect.deleteProperty(target, key)) Reflect.set(target, key, value);
}
