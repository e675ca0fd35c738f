/**
 * Serves the page on localhost, and rebuilds and reloads it when a source changes: dev.ts [PORT].
 * The page learns of a new build through server-sent events.
 */

import { spawnSync } from 'node:child_process';
import { readFileSync, watch } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';

const SOURCES = ['www', 'src', 'instances'];
/** An editor's save is often several changes. The build starts once there has been none for this long. */
const QUIET_MS = 100;
const RELOAD = `<script>new EventSource('/builds').onmessage = () => location.reload()</script>`;

const port = Number(process.argv[2] ?? 8000);
const pages = new Set<ServerResponse>();
let timer: ReturnType<typeof setTimeout> | undefined;

function rebuild(): void {
  const { status } = spawnSync('make', ['dist', 'PROFILE=quick', 'FILES=index.html'], { stdio: 'inherit' });
  if (status === 0) for (const page of pages) page.write('data: built\n\n');
}

/** The page's own policy forbids every connection, so the copy that is served here allows its server. */
function reloadingPage(): string {
  return readFileSync('dist/index.html', 'utf8').replace("connect-src 'none'", "connect-src 'self'") + RELOAD;
}

const server = createServer(({ url }, response) => {
  if (url === '/builds') {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
    pages.add(response);
    response.on('close', () => pages.delete(response));
  } else {
    response.writeHead(200, { 'content-type': 'text/html', 'cache-control': 'no-store' }).end(reloadingPage());
  }
});

for (const folder of SOURCES) {
  watch(folder, { recursive: true }, () => {
    clearTimeout(timer);
    timer = setTimeout(rebuild, QUIET_MS);
  });
}
server.listen(port, '127.0.0.1', () => console.log(`colgen-lab is at http://localhost:${port}/ (Ctrl-C stops it)`));
