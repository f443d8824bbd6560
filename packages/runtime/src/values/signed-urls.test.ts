import { expect, test } from 'vitest';
import { DEFAULT_REDACT, Redactor } from './redaction.ts';

const redactor = new Redactor(DEFAULT_REDACT);

test.each([
  ...['sig', 'Signature', 'X-Amz-Signature', 'x-goog-signature', 'oauth_signature', 'q-signature', 'hmac', 'hdnts'],
  ...['X-Amz-Credential', 'X-Amz-Security-Token', 'AWSAccessKeyId', 'X%2DAmz%2DSignature'],
])('%s is hidden in a URL, and in a URL inside it', (name) => {
  expect(redactor.redactUrl(`https://a.example/f?${name}=abc%2B&se=1`)).toBe(
    `https://a.example/f?${name}=[redacted]&se=1`,
  );
  expect(redactor.redactUrl(`/go?to=${encodeURIComponent(`/f?${decodeURIComponent(name)}=abc`)}`)).toBe(
    '/go?to=[redacted]',
  );
});

test('what only describes a signature stays, and so does a property of that name', () => {
  const url = '/f?X-Amz-SignedHeaders=host&SignatureVersion=4&design=a&X-Amz-Expires=60';
  expect([redactor.redactUrl(url), redactor.isSecret('signature')]).toEqual([url, false]);
});

test('a long key or code is hidden, and a short one stays', () => {
  const long = 'aB3'.repeat(8);
  expect(redactor.redactUrl(`/f?key=${long}&code=${long}`)).toBe('/f?key=[redacted]&code=[redacted]');
  expect(redactor.redactUrl('/f?key=price&code=US')).toBe('/f?key=price&code=US');
});
