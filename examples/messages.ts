// Messages with a verbosity, a level, a source and a category, and values of any type.
import { Debug, TextFormatter } from 'splitwatch';

const debug = Debug.getInstance();
debug.options.verbosity = 2;

debug.log('Checkout started');
debug.log('Cart loaded', 2, { source: 'shop', category: 'cart', items: 3 });
debug.log('Too fine a detail to be kept', 3);
debug.log('Card declined', 1, { source: 'shop', category: 'payment', level: 'error', token: 'tok_4242' });
debug.dump('Stock', new Map([['tea', 12n]]));
debug.codes('Coupon', 'TEA\u200b10');

console.log(debug.generateOutput(new TextFormatter()));
