// A trace for one message, then for all, then with each frame's arguments.
import { Debug, TextFormatter } from 'splitwatch';

const debug = Debug.getInstance();
debug.options.stackTraceDepth = 3;

function applyDiscount(price: number, percent: number, localTrace: boolean): number {
  debug.log(`${percent}% off ${price}`, 1, {}, localTrace);
  return price * (1 - percent / 100);
}

function checkout(cart: { total: number }, localTrace = false): number {
  return applyDiscount(cart.total, 10, localTrace);
}

checkout({ total: 20 }, true);

debug.options.stackTrace = true;
checkout({ total: 30 });

debug.options.stackTraceVariables = true;
checkout({ total: 40 });

console.log(debug.generateOutput(new TextFormatter()));
