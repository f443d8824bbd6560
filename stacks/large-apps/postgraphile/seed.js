const { Client } = require('pg');

// PostGraphile serves the tables and functions that it finds, so this is the whole app.
const SCHEMA = `
  CREATE TABLE authors (id serial PRIMARY KEY, name text);
  CREATE TABLE articles (id serial PRIMARY KEY, title text, author_id integer REFERENCES authors);
  CREATE TABLE comments (id serial PRIMARY KEY, body text, article_id integer REFERENCES articles);
  INSERT INTO authors (name) SELECT 'Author ' || n FROM generate_series(1, 10) n;
  INSERT INTO articles (title, author_id) SELECT 'Article ' || n, 1 + n % 10 FROM generate_series(1, 100) n;
  INSERT INTO comments (body, article_id) SELECT 'Comment ' || n, 1 + n % 100 FROM generate_series(1, 500) n;
  CREATE FUNCTION yearly_report() RETURNS text STABLE LANGUAGE sql AS $$ SELECT 'All is well' FROM pg_sleep(0.2) $$;
`;

const client = new Client(process.env.DATABASE_URL);
client
  .connect()
  .then(() => client.query(SCHEMA))
  .finally(() => client.end());
