import fs from 'node:fs';
import { join } from 'node:path';
import { preloadFlag, quoteOption, type Session, shimFolder } from '../session/session.ts';

const shellWord = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/**
 * A script such as `NODE_OPTIONS=--inspect next dev` drops the preload. Such a command finds this `node` first on its
 * PATH, which puts the preload back and hands over to the next `node`.
 */
export function writeNodeShim(session: Session): void {
  const folder = shimFolder(session);
  const script = `#!/bin/sh
ours=${shellWord(`${folder}:`)} flag=${shellWord(quoteOption(preloadFlag(session)))}
case $PATH in *"$ours"*) PATH=\${PATH%%"$ours"*}\${PATH#*"$ours"} ;; *) exec ${shellWord(process.execPath)} "$@" ;; esac
case $NODE_OPTIONS in *"$flag"*) ;; *) export NODE_OPTIONS="\${NODE_OPTIONS:+$NODE_OPTIONS }$flag" ;; esac
exec node "$@"
`;
  fs.mkdirSync(folder);
  fs.writeFileSync(join(folder, 'node'), script, { mode: 0o700 });
}
