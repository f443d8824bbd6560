import { existsSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import { aString, type Check, oneOf } from '@splitwatch/runtime';
import { readCertificates } from '../network/sockets.ts';

const MODES = ['disable', 'allow', 'prefer', 'require', 'no-verify', 'verify-ca', 'verify-full'] as const;
/** Where Debian, Red Hat, and Alpine or macOS keep the certificates that they trust. */
const SYSTEM_BUNDLES = ['/etc/ssl/certs/ca-certificates.crt', '/etc/pki/tls/certs/ca-bundle.crt', '/etc/ssl/cert.pem'];

export interface TlsOptions {
  /** As in libpq. `no-verify` encrypts, and says that an unchecked certificate is intended. */
  sslmode?: (typeof MODES)[number];
  /** The path of a PEM file with the certificates to trust, or `'system'`. */
  sslrootcert?: string;
  /** The paths of a client certificate and its key, in PEM. */
  sslcert?: string;
  sslkey?: string;
}

export function tlsChecks(): Record<keyof TlsOptions, Check> {
  return { sslmode: oneOf(...MODES), sslrootcert: aString, sslcert: aString, sslkey: aString };
}

/** False for a connection without TLS. */
export type Tls = (ConnectionOptions & { checksName: boolean }) | false;

/** As in libpq, a Unix socket never has TLS. */
export function isEncryptable(mode: TlsOptions['sslmode'], host: string): boolean {
  return mode !== 'disable' && !host.startsWith('/');
}

/** The ways to connect, in the order to try them. The modes mean what they do in libpq. `more` goes to Node as it is. */
export function tlsAttempts(options: TlsOptions, host: string, more?: ConnectionOptions): Tls[] {
  const { sslmode, sslrootcert, sslcert, sslkey } = options;
  const system = sslrootcert === 'system';
  const mode = sslmode ?? (sslrootcert !== undefined ? 'verify-full' : sslcert ? 'require' : 'disable');
  if (!isEncryptable(mode, host)) return [false];
  if (system && mode !== 'verify-full') {
    throw new TypeError(
      `DatabaseWriter: sslrootcert=system needs sslmode=verify-full, not ${mode}: anyone can get a certificate from a public issuer.`,
    );
  }
  const read = (option: string, path: string | undefined): Buffer | undefined =>
    readCertificates('DatabaseWriter', option, path);
  const ca = read('sslrootcert', system ? (process.env.SSL_CERT_FILE ?? SYSTEM_BUNDLES.find(existsSync)) : sslrootcert);
  const checksName = mode === 'verify-full';
  const tls: Tls = {
    ...more,
    ca,
    cert: read('sslcert', sslcert),
    key: read('sslkey', sslkey),
    rejectUnauthorized: mode.startsWith('verify') || ca !== undefined,
    checksName,
    // For an IP address, drivers give Node no name, and it would check the certificate against "localhost".
    checkServerIdentity: (_, certificate) =>
      checksName ? process.getBuiltinModule('node:tls').checkServerIdentity(host, certificate) : undefined,
  };
  return mode === 'prefer' ? [tls, false] : mode === 'allow' ? [false, tls] : [tls];
}
