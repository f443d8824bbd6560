// An accumulator is one timer with splits. After each split it answers to the split's name.
import { setTimeout as sleep } from 'node:timers/promises';
import { Debug, TextFormatter } from 'splitwatch';

const debug = Debug.getInstance();

debug.startTimer('Request', 'Accumulators');
await sleep(5);
debug.switchTimer('Routed', 'Request');

debug.startTimer('header', 'output');
await sleep(10);
debug.stopTimer('header');
debug.switchTimer('Header sent', 'Routed');

debug.startTimer('body', 'output');
await sleep(25);
debug.stopTimer('body');
debug.stopTimer('Header sent');

console.log(debug.generateOutput(new TextFormatter()));
