import fc from 'fast-check';
import { expect, test } from 'vitest';
import { redactText } from './redact-text.ts';
import { DEFAULT_REDACT, Redactor } from './redaction.ts';

const redactor = new Redactor(DEFAULT_REDACT);
const noise = fc.string({ unit: fc.constantFrom(...'ab ?&#=@:/%"{é\n', 'token', '%3D', '://'), maxLength: 30 });

test('the secrets of a URL are hidden whatever text is around it', () => {
  fc.assert(
    fc.property(noise, noise, (before, after) => {
      const text = redactText(`${before} https://ada:S3CRET@a.example/?q=1&api_key=S3CRET ${after}`, redactor);
      expect(text).not.toContain('S3CRET');
    }),
  );
});

test('text changes only where something is hidden, and never without =, @ or a quote', () => {
  fc.assert(
    fc.property(noise, (text) => {
      const redacted = redactText(text, redactor);
      expect(redacted === text || (redacted.includes('[redacted]') && /[=@"]/.test(text))).toBe(true);
    }),
  );
});
