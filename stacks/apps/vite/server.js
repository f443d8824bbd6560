import { createServer } from 'node:http';
import express from 'express';
import { createServer as createVite } from 'vite';

const app = express();
const server = createServer(app);
const vite = await createVite({ appType: 'custom', server: { middlewareMode: true, hmr: { server } } });
const TEMPLATE =
  '<!doctype html><html><head></head><body><!--app--><script type="module" src="/src/client.ts"></script></body></html>';

async function page(request, response) {
  try {
    const template = await vite.transformIndexHtml(request.originalUrl, TEMPLATE);
    const { render } = await vite.ssrLoadModule('/src/render.ts');
    response.send(template.replace('<!--app-->', await render(request.path)));
  } catch (error) {
    vite.ssrFixStacktrace(error);
    throw error;
  }
}

app.use(vite.middlewares).get('/orders/:shop', page).get('/fail', page);
server.listen(process.env.PORT, '127.0.0.1');
