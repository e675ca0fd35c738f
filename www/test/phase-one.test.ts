/** What Step through and the hand pricer say when the artificial column will not go of itself. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import { button, figure, press, session, textFile, textOf, upload } from './support/session.ts';
import { readAnswer } from '../words.ts';

const open = await session();

/** Agent 1 must take jobs 3 and 4 and agent 2 the others, for a profit of 10. */
const TIGHT = {
  sense: 'max',
  costs: [
    [9, 3, 1, 5],
    [2, 2, 3, 7],
  ],
  uses: [
    [4, 4, 3, 3],
    [4, 5, 4, 2],
  ],
  capacities: [6, 9],
};

/** Agent 1 has room for jobs 1 and 3 or for one job, and agent 2 for two jobs, but not for 2 and 4. */
const IMPOSSIBLE = {
  sense: 'min',
  costs: [
    [5, 4, 7, 9],
    [8, 7, 7, 1],
  ],
  uses: [
    [3, 6, 4, 6],
    [2, 3, 4, 5],
  ],
  capacities: [8, 7],
};

async function opened(view: string, gap: object): Promise<Page> {
  const page = await open(`view=${view}`);
  const instance = { format: 'colgen-lab/instance', version: 1, name: 'jobs', problem: 'gap', ...gap };
  await upload(page, textFile('jobs.json', JSON.stringify(instance)));
  return page;
}

/** The text of every round. */
async function stepped(gap: object): Promise<string[]> {
  const page = await opened('steps', gap);
  const rounds = [await textOf(figure(page, 'rounds'))];
  while (await button(page, 'Next').isEnabled()) {
    await press(page, 'Next');
    rounds.push(await textOf(figure(page, 'rounds')));
  }
  return rounds;
}

/** The text of every state, with the best column on trial in all but the last. */
async function priced(gap: object): Promise<string[]> {
  const page = await opened('pricer', gap);
  const states = [];
  while (await button(page, 'Show the best').isEnabled()) {
    await press(page, 'Show the best');
    states.push(await textOf(figure(page, 'pricer')));
    await press(page, 'Add it to the master');
  }
  return [...states, await textOf(figure(page, 'pricer'))];
}

/** A column's reckoning, as it is written on the page, must come to the total that is written beside it. */
function assertAddsUp(text: string) {
  const [, terms, total] = /0 in phase 1 (.*?) = (\S+) reduced cost/.exec(text)!;
  const read = (number: string) => readAnswer(number)!;
  const duals = [...terms.matchAll(/− \(?(−?[\d./]+)/g)].map(([, dual]) => read(dual));
  assert.ok(Math.abs(duals.reduce((sum, dual) => sum - dual, 0) - read(total)) < 0.005, text);
}

for (const [view, walk] of Object.entries({ 'Step through': stepped, 'the hand pricer': priced })) {
  test(`${view} tells of a phase 1 that ends with real columns`, async () => {
    const texts = await walk(TIGHT);
    const phaseOne = texts.filter((text) => text.includes('an artificial column has a profit of −1'));
    assert.match(phaseOne[0], /So phase 1 begins/);
    for (const text of phaseOne) {
      assert.doesNotMatch(text, /the weight|not the plain duals|LP optimum lies/);
      assertAddsUp(text);
    }
    assert.match(texts[texts.indexOf(phaseOne.at(-1)!) + 1], /Phase 1 has driven the artificial columns out/);
    assert.match(texts.at(-1)!, /LP value is 10\b.*optimum of the whole LP/);
  });

  test(`${view} tells of a phase 1 that proves that there is no solution`, async () => {
    const last = (await walk(IMPOSSIBLE)).at(-1)!;
    assert.match(last, /phase 1.*(instance is infeasible|instance has no solution).*an artificial column costs 1/);
    assert.doesNotMatch(last, /optimum|already in the master/);
  });
}
