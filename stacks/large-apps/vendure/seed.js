const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const config = require('./config.js');
const { bootstrap } = require('@vendure/core');
const { populate } = require('@vendure/core/cli');

const COLUMNS = [
  ...['name', 'slug', 'description', 'assets', 'facets', 'optionGroups', 'optionValues'],
  ...['sku', 'price', 'taxCategory', 'stockOnHand', 'trackInventory', 'variantAssets', 'variantFacets'],
];

/** A row for each size. Only the first describes the product. */
function rowsOf(number) {
  const product = {
    name: `Shirt ${number}`,
    slug: `shirt-${number}`,
    facets: `maker:Maker ${number % 4}`,
    optionGroups: 'size',
  };
  return ['small', 'medium', 'large'].map((size, index) => ({
    ...(index === 0 && product),
    optionValues: size,
    sku: `${number}-${size}`,
    price: 20 + index,
    taxCategory: 'standard',
    stockOnHand: 1000,
    trackInventory: true,
  }));
}

const rows = Array.from({ length: 30 }, (_, index) => rowsOf(index + 1)).flat();
const folder = mkdtempSync(join(tmpdir(), 'products-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const products = join(folder, 'products.csv');
writeFileSync(products, [COLUMNS, ...rows.map((row) => COLUMNS.map((column) => row[column]))].join('\n'));

const shop = {
  defaultLanguage: 'en',
  defaultZone: 'Europe',
  countries: [{ name: 'Portugal', code: 'PT', zone: 'Europe' }],
  taxRates: [{ name: 'Standard Tax', percentage: 23 }],
  shippingMethods: [],
  paymentMethods: [],
  collections: [],
};
const start = () => bootstrap({ ...config, dbConnectionOptions: { ...config.dbConnectionOptions, synchronize: true } });
populate(start, shop, products)
  .then((app) => app.close())
  .then(() => process.exit(0));
