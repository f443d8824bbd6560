import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { checkOption, platform } from '@splitwatch/runtime';
import { readCertificates } from '../network/sockets.ts';
import { isEncryptable, type Tls, type TlsOptions, tlsAttempts, tlsChecks } from './tls-settings.ts';

/** Where libpq looks for a file that nothing names. Empty for a user who has no home folder. */
function defaultFile(name: string): string {
  try {
    return join(platform.settingsFolder('postgresql'), name);
  } catch {
    return '';
  }
}

/** libpq does without a file that is missing. */
function ifPresent(path: string | undefined): string | undefined {
  return path && existsSync(path) ? path : undefined;
}

function modeFromEnvironment(): TlsOptions['sslmode'] {
  const { PGSSLMODE, PGREQUIRESSL } = process.env;
  if (!PGSSLMODE) return PGREQUIRESSL?.startsWith('1') ? 'require' : undefined;
  checkOption('DatabaseWriter', 'PGSSLMODE', PGSSLMODE, { PGSSLMODE: tlsChecks().sslmode });
  return PGSSLMODE as TlsOptions['sslmode'];
}

/** The lists of revoked certificates, one to a string, because Node reads only the first of several. */
function revocationLists(): string[] {
  const { PGSSLCRL, PGSSLCRLDIR } = process.env;
  const folder = ifPresent(PGSSLCRLDIR);
  // These are the names that `openssl rehash` gives.
  const inFolder = folder ? readdirSync(folder).filter((name) => /\.r\d+$/.test(name)) : [];
  const file = ifPresent(PGSSLCRL || (PGSSLCRLDIR ? undefined : defaultFile('root.crl')));
  const text = [file, ...inFolder.map((name) => join(folder as string, name))]
    .map((path) => readCertificates('DatabaseWriter', 'PGSSLCRL', path))
    .join('');
  const lists = text.match(/-----BEGIN X509 CRL-----[^-]+-----END X509 CRL-----/g) ?? [];
  if (PGSSLCRLDIR && lists.length === 0) {
    throw new TypeError('DatabaseWriter: PGSSLCRLDIR names no folder of revocation lists from "openssl rehash".');
  }
  return lists;
}

/**
 * The ways to connect to PostgreSQL. What the options leave open comes from libpq's variables and default files.
 * `expectsCheck` is true for the modes that check the certificate in pg, but in libpq only if there is a root file.
 */
export function libpqTls(
  options: TlsOptions,
  host: string,
  mustBind: boolean,
): { attempts: Tls[]; expectsCheck: boolean } {
  const { PGSSLROOTCERT, PGSSLCERT, PGSSLKEY, PGSSLMINPROTOCOLVERSION } = process.env;
  const asked = options.sslmode ?? (options.sslrootcert === undefined ? modeFromEnvironment() : 'verify-full');
  const system = PGSSLROOTCERT === 'system';
  const sslmode = asked ?? (system ? 'verify-full' : options.sslcert || mustBind ? 'require' : 'prefer');
  if (!isEncryptable(sslmode, host)) return { attempts: [false], expectsCheck: false };

  const rootFile = PGSSLROOTCERT || (sslmode === 'no-verify' ? undefined : defaultFile('root.crt'));
  const sslrootcert = options.sslrootcert ?? (system ? 'system' : ifPresent(rootFile));
  // Node's public issuers can stand in for the file only if the host's name is checked, and no other file was named.
  if (sslrootcert === undefined && (sslmode === 'verify-ca' || (sslmode === 'verify-full' && PGSSLROOTCERT))) {
    throw new TypeError(
      `DatabaseWriter: sslmode=${sslmode} needs a root certificate, and "${rootFile}" does not exist. ` +
        'Name a file in sslrootcert, or for a public issuer use sslmode=verify-full with sslrootcert=system.',
    );
  }
  const sslcert = options.sslcert ?? ifPresent(PGSSLCERT);
  const sslkey = options.sslkey ?? ifPresent(PGSSLKEY);
  const attempts = tlsAttempts({ sslmode, sslrootcert, sslcert, sslkey }, host, {
    crl: sslrootcert === undefined || sslrootcert === 'system' ? undefined : revocationLists(),
    ...(PGSSLMINPROTOCOLVERSION?.toLowerCase() === 'tlsv1.3' && { minVersion: 'TLSv1.3' }),
  });
  // A login that is bound to the connection proves who the server is.
  return { attempts, expectsCheck: !mustBind && (asked === 'require' || asked === 'prefer') };
}
