import fs from 'node:fs';
import { join } from 'node:path';
import { preloadFlag, quoteOption, SESSION_VARIABLE, type Session, shimFolder } from '../session/session.ts';

const shellWord = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/**
 * A script such as `NODE_OPTIONS=--inspect next dev` drops the preload, and Turborepo drops our other variables. Such a
 * command finds this `node` first on its PATH, which puts them back and hands over to the next `node`.
 */
export function writeNodeShim(session: Session): void {
  const folder = shimFolder(session);
  const settings = Object.entries(process.env).filter(([name]) => /^SPLITWATCH(_\w+)?$/.test(name));
  const variables = [...settings, [SESSION_VARIABLE, JSON.stringify(session)]].map((pair) => shellWord(pair.join('=')));
  const script = `#!/bin/sh
ours=${shellWord(`${folder}:`)} flag=${shellWord(quoteOption(preloadFlag(session)))}
case $PATH in *"$ours"*) PATH=\${PATH%%"$ours"*}\${PATH#*"$ours"} ;; *) exec ${shellWord(process.execPath)} "$@" ;; esac
case $NODE_OPTIONS in *"$flag"*) ;; *) export NODE_OPTIONS="\${NODE_OPTIONS:+$NODE_OPTIONS }$flag" ;; esac
[ -n "$${SESSION_VARIABLE}" ] || export ${variables.join(' ')}
exec node "$@"
`;
  fs.mkdirSync(folder);
  fs.writeFileSync(join(folder, 'node'), script, { mode: 0o700 });
}
