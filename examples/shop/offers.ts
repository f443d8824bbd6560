import type { Product } from './pages.ts';

const CUSTOMERS = 20_000;

/** Meant as a cache, but no visit has the key of an earlier one, and nothing is ever removed: the leak. */
export const scoresByVisit = new Map<number, number[][]>();

/** It stands for a model that says how much each customer likes each product. */
function scoreProducts(products: Product[]): number[][] {
  const scores: number[][] = [];
  for (const _ of products) scores.push(new Array(CUSTOMERS).fill(Math.random()));
  return scores;
}

export function chooseOffers(products: Product[]): Product[] {
  const scores = scoreProducts(products);
  scoresByVisit.set(scoresByVisit.size, scores);
  return products.filter((_, index) => (scores[index]?.[0] ?? 0) > 0.6);
}
