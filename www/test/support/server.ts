import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { after } from 'node:test';

const TYPES: Record<string, string> = { '.js': 'text/javascript', '.css': 'text/css' };

/** Serves `files`, which may be added to later, on a free local port. Returns the origin. */
export async function serve(files: Record<string, string | Buffer>, headers: Record<string, string> = {}) {
  const server = createServer(({ url = '' }, response) => {
    response.writeHead(url in files ? 200 : 404, { 'content-type': TYPES[extname(url)] ?? 'text/html', ...headers });
    response.end(files[url]);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
