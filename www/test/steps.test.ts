/** Step through in the lecture hall: one screen, part by part, rounds as they come, and the tree past the root. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import { assertAccessible } from './support/access.ts';
import { example, input, load } from './support/files.ts';
import { button, downloaded, figure, press, session, settled, textOf } from './support/session.ts';

const open = await session();
const lab = await load();
const story = (page: Page) => textOf(figure(page, 'rounds').locator('.story'));
const SEARCH = 'view=steps&run.method=branch-and-price&branching-only=true';

test('a round of each problem fits 1280 × 800', async () => {
  const page = await open('view=steps', { viewport: { width: 1280, height: 800 } });
  for (const id of ['cutting/four-lengths', 'cutting/class18', 'gap/two-agents', 'gap/c-4x12', 'crew/six-legs']) {
    await page.evaluate((id) => (location.hash = `view=steps&example=${id}&round=2`), id);
    await settled(page);
    const { y, height } = (await figure(page, 'rounds').boundingBox())!;
    assert.ok(y + height <= 800, `${id} ends at ${y + height}`);
  }
});

test('crew’s pricing step has a dual on every leg', async () => {
  const page = await open('view=steps&example=crew/six-legs');
  assert.equal(await page.locator('.pricing .drawing text', { hasText: /^[A-F]: 10,000$/ }).count(), 6);
});

test('part by part, a round gives nothing away before the class has guessed', async () => {
  const page = await open('view=steps');
  const shown = async (key: string) => {
    await page.keyboard.press(key);
    await settled(page);
    return textOf(figure(page, 'rounds'));
  };
  await page.getByLabel('Part by part').focus();
  assert.doesNotMatch(await shown('Space'), /maximise|6 \+ 4|lower bound/);
  assert.match(await shown('ArrowRight'), /maximise.*Which pattern is best/);
  assert.doesNotMatch(await story(page), /6 \+ 4/);
  assert.match(await shown('ArrowRight'), /“6 \+ 4”.*What bound/);
  // Farley's bound is 6.667 / 1.5.
  assert.match(await shown('ArrowRight'), /lower bound: 4.444/);
  assert.match(await shown('ArrowRight'), /Round 2 of 3.*What problem finds/);
});

test('part by part, the tree waits for the last round', async () => {
  const page = await open(`${SEARCH}&example=cutting/nine-pieces&part=1`);
  assert.equal(await figure(page, 'tree').count(), 0);
  await press(page, 'Last');
  assert.equal(await figure(page, 'tree').count(), 1);
});

test('two runs show the setting that differs, and their bounds on the same axes on the first screen', async () => {
  const page = await open('view=steps&example=gap/c-4x12&other.smoothing=0.5', {
    viewport: { width: 1280, height: 800 },
  });
  assert.equal(await page.getByRole('group', { name: 'Second run' }).getByRole('textbox').inputValue(), '0.5');
  const charts = await page.getByRole('img', { name: /^The master’s value/ }).all();
  const ticks = await Promise.all(charts.map((chart) => chart.locator('[aria-label$="tick label"]').allTextContents()));
  assert.deepEqual(ticks[0], ticks[1]);
  const { y, height } = (await charts[1].boundingBox())!;
  assert.ok(y + height < 800);
});

test('the rounds of a long run can be stepped while it goes on, and stay after Stop', async () => {
  const page = await open('view=steps&example=gap/d-20x200', { wait: false });
  await page.getByText(/^Round 1 of \d\d+\+$/).waitFor();
  await page.keyboard.press('ArrowRight');
  await page.getByText(/^Round 2 of \d+\+$/).waitFor();
  await button(page, 'Stop').click();
  await page.getByText(/^Round 2 of \d+$/).waitFor();
  assert.match(await story(page), /^The master now has .* it is added/);
});

test('the round after a stall says that w was lowered', async () => {
  const page = await open('view=steps&example=cutting/four-lengths&run.method=branch-and-price&run.w=0.3');
  assert.match(await story(page), /^Pricing stalled at w = 0.3, so w is lowered to 0.075\./);
});

test('each node shows its decisions, lost columns, rounds and fate, by mouse and by keyboard', async () => {
  const page = await open(`${SEARCH}&example=cutting/nine-pieces`);
  const { tree } = lab.trace(input(example('cutting/nine-pieces.txt')), {
    method: 'branch-and-price',
    branchingOnly: true,
  });
  const fates: Record<string, RegExp> = {
    branched: /So it branches/,
    integer: /Its LP solution is whole, with 3 logs/,
    bound: /So nothing better is here/,
  };
  const panel = page.locator('.node');
  assert.ok(tree.some(({ lostCount }) => lostCount > 0));
  for (const { id, parent, decision, lost, history, outcome } of tree) {
    await page.locator(`[data-node="${id}"]`).click();
    await panel.getByRole('heading', { name: `Node ${id + 1}:` }).waitFor();
    const said = await textOf(panel);
    assert.match(said, fates[outcome]);
    if (parent !== null) assert.equal(await textOf(panel.locator('.decisions li').last()), decision);
    for (const { label } of lost) assert.ok(said.includes(`“${label}”`), said);
    assert.equal(said.includes('Its rounds'), history.length > 0);
  }
  await page.keyboard.press('ArrowUp');
  await panel.getByRole('heading', { name: `Node ${tree.at(-1)!.parent! + 1}:` }).waitFor();
  await assertAccessible(page);
});

test('in the lesson a student chooses the pair, and can prove the same optimum with fewer nodes', async () => {
  const page = await open('view=lessons&lesson=9');
  const nodes = page.locator('[data-node]');
  const choices = page.locator('.node .choice');
  const sizes = [await nodes.count()];
  for (const choice of [1, 2, 3]) {
    const pair = await textOf(choices.nth(choice).locator('span'));
    await choices.nth(choice).click();
    await settled(page);
    assert.ok((await nodes.nth(1).getAttribute('aria-label'))!.includes(pair));
    // The pieces add up to 114, which is more than two logs of 40.
    assert.match(await textOf(page.locator('.tree-story')), /proves that 3 logs is optimal/);
    sizes.push(await nodes.count());
  }
  assert.ok(Math.min(...sizes) < sizes[0], `${sizes}`);
  await press(page, 'Back to the solver’s choices');
  assert.equal(await nodes.count(), sizes[0]);
});

for (const [id, optimum] of [
  ['gap/c-4x12', 313],
  ['crew/six-legs', 480],
]) {
  test(`a run of ${id} goes on past the root to a proof`, async () => {
    const page = await open(`view=steps&example=${id}`);
    await press(page, 'Search on for a proof');
    assert.ok((await page.locator('[data-node]').count()) > 1);
    assert.match(await textOf(page.locator('.tree-story')), new RegExp(`proves that a cost of ${optimum} is optimal`));
  });
}

test('an exported round or tree has the words and marks that are on the screen, and no others', async () => {
  const page = await open(`${SEARCH}&example=cutting/nine-pieces&round=2`);
  assert.equal(await page.locator('.newest').count(), 1);
  const words = (text: string) => new Set(text.match(/\p{L}{3,}/gu));
  for (const id of ['rounds', 'tree']) {
    const svg = String(await downloaded(button(figure(page, id), 'SVG')));
    const texts = [...svg.matchAll(/<text[^>]*>(.*?)<\/text>/g)].map(([, text]) => text.replace(/<[^>]*>/g, ' '));
    const [, ...picture] = texts;
    const rings = [...svg.matchAll(/<rect[^>]* rx=[^>]*stroke-dasharray="none"\/>/g)];
    if (id === 'rounds') assert.equal(rings.length, 1);
    assert.deepEqual(words(picture.join(' ')), words(await textOf(figure(page, id).locator('.picture'))));
  }
});
