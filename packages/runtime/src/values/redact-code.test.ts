import fc from 'fast-check';
import { expect, test } from 'vitest';
import { redactCode, withoutQuotedValues } from './redact-code.ts';
import { DEFAULT_REDACT, Redactor } from './redaction.ts';

const redactor = new Redactor([...DEFAULT_REDACT, 'salary']);
const redact = (line: string): string => redactCode(line, redactor);

/** `@@` is where the secret goes. */
const WITH_SECRET = [
  "await connect({ user: 'ada', password: '@@' });",
  'await connect({ "api_key": "@@" });',
  'const apiKey: string = `@@`;',
  "const token = process.env.TOKEN ?? '@@';",
  "if (password === '@@') await go();",
  "request.setHeader('Authorization', '@@');",
  "headers['x-api-key'] = '@@';",
  "await jwt.sign(claims, '@@');",
  "await login('ada', { secret: Buffer.from('@@') });",
  "await fetch('https://ada:@@@shop.test/a');",
  `await fetch(\`\${base}/a?page=2&token=@@\`);`,
  "await call({ value: 'Bearer @@' });",
  "await open('Server=db;Password=@@;Database=shop');",
  'await db.query("UPDATE users SET password = \'@@\' WHERE id = 1");',
  "name.replace(/'/g, ''); password = '@@';",
  'await go(); // password: @@',
  "await go({ password: 'goes on @@",
];

test('a secret is hidden wherever its line names it as one', () => {
  fc.assert(
    fc.property(fc.constantFrom(...WITH_SECRET), fc.stringMatching(/^Zq[a-zA-Z0-9_.-]{3,12}$/), (line, secret) => {
      const shown = redact(line.replace('@@', secret));
      expect(shown).not.toContain('Zq');
      expect(shown).toContain('[redacted]');
    }),
    { numRuns: 500 },
  );
});

test.each([
  ["await connect({ password: 'x', host: 'db' });", "await connect({ password: '[redacted]', host: 'db' });"],
  ['await pay({ salary: 54000, month: 120 });', 'await pay({ salary: [redacted], month: 120 });'],
  ["new Shop('live_4fT9kQ2mZx81LpW07aBc3Yd');", "new Shop('live_[redacted]');"],
])('%s keeps the rest', (line, shown) => expect(redact(line)).toBe(shown));

test.each([
  "const rows = await db.query('SELECT * FROM users WHERE password = $1', [password]);",
  'const hash = await bcrypt.hash(password, 12);',
  `await fetch(\`\${base}/orders/\${id}?page=2\`, { method: "POST" });`,
  'await complete({ maxTokens: 4000 });',
])('%s has no secret', (line) => expect(redact(line)).toBe(line));

test('an empty list hides nothing', () => {
  expect(redactCode("password = 'x'", new Redactor([]))).toBe("password = 'x'");
});

test("a query's line keeps its statement, and none of its values", () => {
  const shown = withoutQuotedValues(`db.query("SELECT a FROM t WHERE b = 'ada' AND c = $1", ['bob', id]);`);
  expect(shown).toBe(`db.query("SELECT a FROM t WHERE b = '[redacted]' AND c = $1", ['[redacted]', id]);`);
  expect(withoutQuotedValues(shown)).toBe(shown);
});
