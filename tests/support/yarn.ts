import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installStack } from './stack.ts';

/**
 * Makes `folder` the root of a Yarn project in the default mode, Plug'n'Play, which uses npm's registry. Yarn keeps its
 * archives in `globalFolder`. Gives the path of Yarn's script.
 */
export async function prepareYarn(folder: string, globalFolder: string): Promise<string> {
  const registry = new URL(execFileSync('npm', ['config', 'get', 'registry'], { encoding: 'utf8' }).trim());
  const settings = {
    globalFolder,
    npmRegistryServer: registry.href,
    unsafeHttpWhitelist: registry.protocol === 'http:' ? [registry.hostname] : [],
    enableTelemetry: false,
    // With CI set, Yarn would refuse to write a lockfile.
    enableImmutableInstalls: false,
    enableHardenedMode: false,
  };
  writeFileSync(join(folder, '.yarnrc.yml'), JSON.stringify(settings));
  writeFileSync(join(folder, 'yarn.lock'), '');
  return join(await installStack('yarn'), 'node_modules/@yarnpkg/cli-dist/bin/yarn.js');
}
