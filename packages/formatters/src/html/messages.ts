import { formatDuration } from '@splitwatch/runtime';
import type { Message } from '../profile.ts';
import { originOf, severityOf, viewMessage } from '../view/message-view.ts';
import { callSite, stackHtml } from './frames.ts';
import { type Context, list, text } from './markup.ts';
import { tableHtml } from './table.ts';
import { dumpHtml, propertyTrees } from './values.ts';

const HEAD =
  '<span class="sw-time" data-sort>Time</span> <span class="sw-level" data-sort title="Verbosity, then level">Verbosity</span> ' +
  '<span class="sw-origin" data-sort>Source / category</span> <span class="sw-body">Message</span>';

export function messagesHtml(messages: readonly Message[], context: Context): string {
  return list('Messages', 'message', HEAD, messages, (message) => messageHtml(message, context));
}

function messageHtml(message: Message, context: Context): string {
  const { time, kind, verbosity, level, stackTrace } = message;
  const { note, dump, codes, properties } = viewMessage(message);
  const severity = severityOf(message);
  const tag = kind === 'log' ? '' : `<span class="sw-tag">${text(kind, 40)}</span> `;
  // A call without a label, such as `trace()`, is named after its kind.
  const label = tag !== '' && message.message === kind ? '' : text(message.message);
  const body = [
    `<div class="sw-text">${tag}${label}${note ? ` <i>${note}</i>` : ''}</div>`,
    callSite(message.location ?? stackTrace?.[0], context),
    dump ? dumpHtml(dump.value) : '',
    propertyTrees(properties),
    codes?.rows.length ? `<div><div class="sw-codes">${tableHtml(codes, 'Characters')}</div></div>` : '',
    stackTrace?.length ? stackHtml(stackTrace, context, kind === 'trace' || severity === 'error') : '',
  ];
  const tone = severity === 'error' ? ' sw-bad' : severity ? ' sw-warn' : '';
  const origin = originOf(message) && `${text(message.source, 200)} / ${text(message.category, 200)}`;
  return (
    `<div class="sw-message sw-line${tone}"><span class="sw-time" data-v="${time}">${formatDuration(time)}</span>` +
    `<span class="sw-level" data-v="${verbosity}"><b>${verbosity}</b> ${text(level, 40)}</span>` +
    `${origin ? `<span class="sw-origin">${origin}` : '<span class="sw-origin sw-faint">default'}</span><div class="sw-body">${body.join('')}</div></div>`
  );
}
