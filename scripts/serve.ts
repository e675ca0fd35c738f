/** Serves dist/ on localhost: serve.ts [PORT]. If the port is taken, the next free one is used. */

import { context } from 'esbuild';

const server = await context({});
const first = Number(process.argv[2] ?? 8000);

for (let port = first; ; port++) {
  try {
    await server.serve({ servedir: 'dist', host: '127.0.0.1', port });
    console.log(`colgen-lab is at http://localhost:${port}/ (Ctrl-C stops the server)`);
    break;
  } catch (error) {
    if (port >= first + 20) throw error;
  }
}
