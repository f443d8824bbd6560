import type { Head } from '../exchange/exchange.ts';

const NONCE = /'nonce-([\w+/-]+={0,2})'/i;

/** Why a response's Content Security Policy would keep the toolbar from working, if it would. */
export function policyObstacle(head: Head): string | undefined {
  for (const policy of policiesIn(head, 'content-security-policy')) {
    const sandbox = directive(policy, 'sandbox')?.toLowerCase();
    if (sandbox !== undefined && !(sandbox.includes('allow-scripts') && sandbox.includes('allow-same-origin'))) {
      return 'its Content-Security-Policy puts it in a sandbox';
    }
    const sources = scriptSources(policy);
    if (sources !== undefined && !mayAllowOurs(sources)) {
      return "its Content-Security-Policy allows no script from 'self' and has no nonce";
    }
  }
  return undefined;
}

/** A policy that only reports would report our script too, unless that has its nonce. */
export function scriptNonce(head: Head): string | undefined {
  const names = ['content-security-policy', 'content-security-policy-report-only'];
  return NONCE.exec(names.flatMap((name) => policiesIn(head, name).map(scriptSources)).join(' '))?.[1];
}

function policiesIn(head: Head, name: string): string[] {
  return head.get(name)?.split(',') ?? [];
}

function directive(policy: string, name: string): string | undefined {
  return new RegExp(`(?:^|;)\\s*${name}(?![\\w-])([^;]*)`, 'i').exec(policy)?.[1]?.trim();
}

function scriptSources(policy: string): string | undefined {
  return directive(policy, 'script-src-elem') ?? directive(policy, 'script-src') ?? directive(policy, 'default-src');
}

/** A host or scheme, which has no quotes, may well be the page's own. */
function mayAllowOurs(sources: string): boolean {
  if (NONCE.test(sources)) return true;
  return !/'strict-dynamic'/i.test(sources) && /'self'|(?:^|\s)[^'\s]/i.test(sources);
}
