/** A GraphQL request. */
export interface AppRequest {
  path: string;
  query: string;
  /** Text that the answer holds if the app did the work. */
  answer: string;
  /** A request to send first, whose `vendure-auth-token` this one shows. */
  signIn?: AppRequest;
}

export interface LargeApp {
  /** Its folder, beside this file. */
  name: string;
  /** Matches the paths of the app's own files, as opposed to those of its framework, ORM and driver. */
  ownFiles: RegExp;
  /** The most connections that its pool opens. */
  poolSize: number;
  requests: Record<string, AppRequest>;
  /** One for which a resolver throws. */
  failing: AppRequest;
}

const to =
  (path: string) =>
  (query: string, answer: string): AppRequest => ({ path, query, answer });
const [shop, admin, blog] = [to('/shop-api'), to('/admin-api'), to('/graphql')];

const signIn = admin('mutation { login(username: "admin", password: "only-for-tests") { __typename } }', 'CurrentUser');

export const VENDURE = {
  name: 'vendure',
  ownFiles: /\/node_modules\/@vendure\//,
  poolSize: 10,
  failing: shop('query Bad { product { name } }', 'Either the Product id or slug must be provided'),
  requests: {
    list: shop(
      `query List { products(options: { take: 25 }) { items {
        name facetValues { name facet { name } } collections { name } variantList { items { sku priceWithTax stockLevel } }
      } } }`,
      'IN_STOCK',
    ),
    detail: shop('query One { product(slug: "shirt-7") { name variants { sku price options { code } } } }', '7-large'),
    write: shop(
      'mutation Add { addItemToOrder(productVariantId: 5, quantity: 2) { ... on Order { totalQuantity lines { id } } } }',
      '"totalQuantity":2',
    ),
    // After its response, Vendure adds jobs that bring the collections and the search index up to date.
    edit: {
      ...admin('mutation Edit { updateProduct(input: { id: 30, enabled: true }) { name } }', 'Shirt 30'),
      signIn,
    },
  },
} satisfies LargeApp;

const eight = (field: (number: number) => string): string =>
  Array.from({ length: 8 }, (_, index) => `field${index + 1}: ${field(index + 1)}`).join(' ');

export const POSTGRAPHILE = {
  name: 'postgraphile',
  ownFiles: /\/node_modules\/(?:postgraphile|postgraphile-core|graphile-build|graphile-build-pg)\//,
  poolSize: 4,
  failing: blog('query Bad { allArticles(first: 1, last: 1) { nodes { title } } }', 'setting both first and last'),
  requests: {
    list: blog(
      'query List { allArticles(first: 50) { nodes { authorByAuthorId { name } commentsByArticleId { nodes { body } } } } }',
      'Comment 101',
    ),
    detail: blog('query One { articleById(id: 7) { title authorByAuthorId { name } } }', 'Article 7'),
    // Eight queries at once, on the request's one connection.
    lookups: blog(`query Some { ${eight((id) => `articleById(id: ${id}) { title }`)} }`, 'Article 8'),
    // One transaction, with a savepoint for each comment.
    write: blog(
      `mutation Reply { ${eight((n) => `createComment(input: { comment: { body: "Reply ${n}" } }) { comment { body } }`)} }`,
      'Reply 8',
    ),
    // 200 ms in the database.
    slow: blog('query Report { yearlyReport }', 'All is well'),
  },
} satisfies LargeApp;
