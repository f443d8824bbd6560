// `set NODE_OPTIONS=--inspect && next dev` drops the preload on Windows. The `node` shim that mends this elsewhere would
// have to be a batch file, and a batch file that starts another never gets to its own next line. So the preload is
// added to the value that the command sets.

const QUOTED = '"[^"]*"';
const SET = String.raw`(?:^|[&|(])\s*set\s+`;
const QUOTED_VALUE = '"NODE_OPTIONS=[^"]*(?=")';
const BARE_VALUE = `NODE_OPTIONS=(?:${QUOTED}|[^"&|<>^()])*(?=[&|)]|$)`;
/** Quoted text and escaped characters match too, so that nothing in them is taken for a command. */
const TOKEN = new RegExp(String.raw`(${SET}${QUOTED_VALUE})"|(${SET}${BARE_VALUE})|${QUOTED}|\^.`, 'gi');

/** A line for cmd.exe, in which each `set NODE_OPTIONS=…` also sets `option`. */
export function keepOption(line: string, option: string): string {
  // cmd.exe would act on these, and no one way of escaping them holds both inside and outside quotes.
  if (/[&|<>^%!()]/.test(option)) return line;
  return line.replace(TOKEN, (token, quoted?: string, bare?: string) => {
    const setting = quoted ?? bare;
    if (setting === undefined || /%NODE_OPTIONS%/i.test(setting)) return token;
    const gap = /NODE_OPTIONS=$/i.test(setting) ? '' : ' ';
    return setting + gap + option + token.slice(setting.length);
  });
}

/** The same for a process's arguments, if they are `cmd.exe … /s /c LINE`, as npm and Node's `shell` option make them. */
export function keepOptionInArgs(args: string[], option: string): string[] {
  const [line = '', flags] = [args.at(-1), args.slice(1, -1).join(' ')];
  if (!/(^|\\)cmd(\.exe)?$/i.test(args[0] ?? '') || !/\/s \/c$/i.test(flags)) return args;
  const inner = /^"(.*)"$/.exec(line)?.[1];
  return [...args.slice(0, -1), inner === undefined ? keepOption(line, option) : `"${keepOption(inner, option)}"`];
}
