// All text here is the shop's own. Text from a user would need escaping.

export interface Product {
  id: number;
  name: string;
  cents: number;
  stars: number;
}

export interface CartLine {
  name: string;
  cents: number;
  quantity: number;
}

const MENU = {
  '/products': 'Products',
  '/products-fixed': 'Products, fixed',
  '/bestsellers': 'Bestsellers',
  '/offers': 'Offers',
  '/cart': 'Cart',
  '/import': 'Import',
};

function price(cents: number): string {
  return `€${(cents / 100).toFixed(2)}`;
}

function page(path: string, title: string, content: string): string {
  const links = Object.entries(MENU).map(
    ([href, text]) => `<a href="${href}"${href === path ? ' aria-current="page"' : ''}>${text}</a>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · Demo shop</title>
  <link rel="icon" href="/static/icon.svg">
  <link rel="stylesheet" href="/static/shop.css">
  <script type="module" src="/static/shop.js"></script>
</head>
<body>
  <header><a class="brand" href="/">Demo shop</a><nav>${links.join('')}</nav></header>
  <main><h1>${title}</h1>${content}</main>
</body>
</html>
`;
}

export function homePage(): string {
  const tour = [
    ['/products', 'Find an N+1', 'This page makes a query for each product. Click the toolbar to see where.'],
    ['/products-fixed', 'See it fixed', 'The same page from one query, with no finding.'],
    [
      '/bestsellers',
      'Block the event loop',
      'This page has no timers. Sampling names the function that makes it slow.',
    ],
    [
      '/bestsellers',
      'Be held up by another request',
      '“Get a quote” races that page. The quote’s report says who was in the way.',
    ],
    ['/products-fixed', 'Follow a redirect', '“Add to cart” redirects. The next page shows the form’s profile too.'],
    ['/products-fixed', 'Watch a fetch call', '“Check stock” calls the API, and the call joins the toolbar’s list.'],
    ['/offers', 'Find a leak', 'Each visit keeps 2 MB. Reload it a dozen times, and its report names the function.'],
    ['/import', 'Run a long import', 'Its progress shows while the browser waits for the answer.'],
    ['/_splitwatch/', 'Browse recent requests', 'Filter them by route, status and duration.'],
  ];
  const cards = tour.map(([href, title, text]) => `<li><h2><a href="${href}">${title}</a></h2><p>${text}</p></li>`);
  const lead = '<p>Every page here is profiled. The toolbar is in the bottom right corner.</p>';
  return page('/', 'Things to try', `${lead}<ul class="cards tour">${cards.join('')}</ul>`);
}

export function productsPage(path: string, products: Product[]): string {
  const cards = products.map(
    ({ id, name, cents, stars }) => `<li><h2>${name}</h2><p>${price(cents)} · ★ ${stars.toFixed(1)}</p>
    <form method="post" action="/cart"><button name="product" value="${id}">Add to cart</button>
    <button type="button" class="quiet" data-stock="${id}">Check stock</button></form></li>`,
  );
  return page(path, 'Products', `<ul class="cards">${cards.join('')}</ul>`);
}

export function bestsellersPage(ranking: { name: string; buyers: number }[]): string {
  const rows = ranking.map(({ name, buyers }) => `<tr><td>${name}</td><td>${buyers} buyers</td></tr>`);
  const quote = `<p>A shipping quote takes 100 ms, unless someone loads this page meanwhile.</p>
    <p><button type="button" data-quote>Get a quote while this page loads</button></p>`;
  return page('/bestsellers', 'Bestsellers', `${quote}<table>${rows.join('')}</table>`);
}

export function cartPage(lines: CartLine[]): string {
  if (lines.length === 0) return page('/cart', 'Cart', '<p>It is empty. <a href="/products">See the products.</a></p>');
  const rows = lines.map(
    ({ name, cents, quantity }) => `<tr><td>${quantity} × ${name}</td><td>${price(cents * quantity)}</td></tr>`,
  );
  const total = lines.reduce((sum, { cents, quantity }) => sum + cents * quantity, 0);
  return page('/cart', 'Cart', `<table>${rows.join('')}<tr><th>Total</th><th>${price(total)}</th></tr></table>`);
}

export function importPage(stock: number): string {
  const form = '<form method="post" action="/import"><button>Import deliveries</button></form>';
  return page('/import', 'Import', `<p>${stock} items are in stock. An import takes about three seconds.</p>${form}`);
}

export function offersPage(offers: Product[], visits: number): string {
  const items = offers.map(({ name, cents }) => `<li><h2>${name}</h2><p>Today only ${price(cents * 0.9)}</p></li>`);
  const lead = `<p>This is visit ${visits}, and the shop has not forgotten any. <a href="/offers">Show other offers</a></p>`;
  return page('/offers', 'Offers', `${lead}<ul class="cards">${items.join('')}</ul>`);
}
