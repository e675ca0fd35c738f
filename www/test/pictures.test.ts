/** The main figures against their reference pictures. `make pictures` writes those afresh. */

import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import { ROOT } from './support/files.ts';
import { figure, session } from './support/session.ts';

const open = await session();
const skip = process.platform !== 'linux' && 'other systems draw text differently';
/** Another version of Chromium may draw this share of the pixels otherwise. */
const MAX_SHARE = 0.01;

const PICTURES: [name: string, id: string, fragment: string, width?: number][] = [
  ['sweep', 'iterations', 'example=cutting/class16&sweep.points=6&sweep.seeds=8'],
  ['sweep-on-a-phone', 'iterations', 'example=cutting/class16&sweep.points=6&sweep.seeds=8&theme=dark', 390],
  ['round', 'rounds', 'view=steps&example=cutting/four-lengths&round=2'],
  ['tree', 'tree', 'view=steps&example=cutting/nine-pieces&run.method=branch-and-price&branching-only=true'],
  ['cutting-plan', 'solution', 'view=solve&example=cutting/three-lengths'],
  ['pairings', 'solution', 'view=solve&example=crew/overnight'],
  ['matrix', 'matrix', 'view=blocks&example=model/lot-sizing'],
  ['decompositions', 'choices', 'view=blocks&example=model/lot-sizing'],
  ['dual-view', 'cuts', 'view=lessons&lesson=7'],
];

for (const [name, id, fragment, width = 1100] of PICTURES)
  test(`the picture ${name} is as it was`, { skip }, async () => {
    const page = await open(`v=3&${fragment}&figure=${id}`, { viewport: { width, height: 900 } });
    const taken = await figure(page, id).screenshot({ animations: 'disabled' });
    const [kept, latest] = ['www/test/pictures', 'build/pictures'].map((folder) => {
      mkdirSync(join(ROOT, folder), { recursive: true });
      return join(ROOT, folder, `${name}.png`);
    });
    writeFileSync(process.env.WRITE_PICTURES ? kept : latest, taken);

    const [now, before] = [taken, readFileSync(kept)].map((bytes) => PNG.sync.read(bytes));
    assert.deepEqual([now.width, now.height], [before.width, before.height], `see ${latest}`);
    const differing = pixelmatch(now.data, before.data, undefined, now.width, now.height, { threshold: 0.2 });
    assert.ok(differing <= MAX_SHARE * now.width * now.height, `${differing} pixels differ; see ${latest}`);
  });
