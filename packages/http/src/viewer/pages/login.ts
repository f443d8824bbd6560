import type { Secret } from '../../access/secret.ts';
import type { Answer, Incoming } from '../../exchange/exchange.ts';
import { cardAnswer, redirectAnswer } from '../answers.ts';

const MAX_FORM_BYTES = 4096;

/** The form for a client without access, and the way out for one with it. */
export function loginPage(basePath: string, hasAccess: boolean): Answer {
  if (!hasAccess) return form(200, basePath);
  return cardAnswer(200, {
    title: 'You are signed in',
    links: { 'All requests': `${basePath}/` },
    content:
      '<p>This browser’s requests are recorded, and its pages have the toolbar.</p>' +
      `<form method="post" action="${basePath}/logout"><button>Sign out</button></form>`,
  });
}

export async function logIn(basePath: string, secret: Secret, request: Incoming): Promise<Answer> {
  const attempt = await readSecret(request);
  if (attempt === undefined) {
    const refusal = form(413, basePath, `The form is larger than the limit of ${MAX_FORM_BYTES} bytes.`);
    // The rest of the body is never read. HTTP/2 has no such header, and needs none.
    if (request.message?.httpVersionMajor === 1) refusal.headers.Connection = 'close';
    return refusal;
  }
  if (!secret.matches(attempt.trim())) return form(403, basePath, 'That is not the secret.');
  return redirectAnswer(`${basePath}/`, secret.grantingCookie(request));
}

export function logOut(basePath: string, secret: Secret, request: Incoming): Answer {
  return redirectAnswer(`${basePath}/login`, secret.revokingCookie(request));
}

function form(status: number, basePath: string, fault?: string): Answer {
  return cardAnswer(status, {
    title: 'Sign in',
    links: {},
    content:
      '<p>With the secret, this browser’s requests are recorded, and its pages get the toolbar.</p>' +
      (fault === undefined ? '' : `<p class="error" role="alert">${fault}</p>`) +
      `<form method="post" action="${basePath}/login">` +
      // So that a password manager keeps the secret apart from the user's own password for the site.
      '<input hidden autocomplete="username" value="splitwatch"><label>Secret' +
      '<input type="password" name="secret" autocomplete="current-password" required autofocus></label>' +
      '<button>Sign in</button></form>',
  });
}

/** Undefined for a form that is too large. */
async function readSecret(request: Incoming): Promise<string | undefined> {
  // A body parser before us has used up the stream.
  const parsed = (request.body() as { secret?: unknown } | null | undefined)?.secret;
  if (typeof parsed === 'string') return parsed;
  if (Number(request.headers['content-length']) > MAX_FORM_BYTES) return undefined;
  let body = Buffer.alloc(0);
  try {
    for await (const chunk of request.chunks()) {
      body = Buffer.concat([body, chunk]);
      if (body.length > MAX_FORM_BYTES) return undefined;
    }
  } catch {
    // The client has left, which is no failure of ours to report.
    return '';
  }
  return new URLSearchParams(body.toString()).get('secret') ?? '';
}
