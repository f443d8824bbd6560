import { execFileSync } from 'node:child_process';
import { findProgram } from './programs.ts';

/** Both in PEM. */
export interface Certificate {
  cert: string;
  key: string;
}

export const INSTALL_OPENSSL = 'apt-get install openssl';
export const opensslPath: string | undefined = findProgram('openssl');

/** A new certificate for these names, such as `IP:127.0.0.1`. It is self-signed, unless `issuerFile` holds a certificate and its key. */
export function makeCertificate(names = 'IP:127.0.0.1,DNS:localhost', issuerFile?: string): Certificate {
  if (!opensslPath) throw new Error(`OpenSSL was not found: ${INSTALL_OPENSSL}`);
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout - -days 2';
  const signing = issuerFile ? ['-subj', '/CN=issued', '-CA', issuerFile] : ['-subj', '/CN=test'];
  const pem = execFileSync(opensslPath, [...request.split(' '), ...signing, '-addext', `subjectAltName=${names}`], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const split = pem.indexOf('-----BEGIN CERTIFICATE');
  return { key: pem.slice(0, split), cert: pem.slice(split) };
}
