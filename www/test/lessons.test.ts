/** The ten lessons: each figure answers the keyboard with what the text claims, and each page is accessible. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible } from './support/access.ts';
import { button, figure, session, settled, tableOf, textOf } from './support/session.ts';

const open = await session();

/** A figure, a key to press on its control, and what it says before and after. */
type Move = [id: string, key: string, before: RegExp, after: RegExp];

/** In the order of the course. The optima are worked by hand, or by brute force. */
const COURSE: [lesson: number, moves: Move[]][] = [
  [
    1,
    [
      ['plan', 'End', /takes 20\/3 ≈ 6.667 logs/, /“6 \+ 4” and “4 \+ 2 × 3” as well, the order takes 5 logs/],
      ['worth', 'End', /“6 \+ 4” is worth .* reduced cost is −1\/2/, /No pattern is worth more than a log/],
    ],
  ],
  [
    7,
    [
      ['cuts', 'End', /\(1\/2, 1\/4\): 5 logs.*cuts that corner off/, /\(1\/4, 1\/4\): 4.25 logs.*optimal/],
      ['farley', 'ArrowDown', /5.7 \/ 1.4 = 4.071/, /5.63 \/ 1.385 = 4.065/],
      ['lagrangian', 'Home', /θ = 3.75/, /cuts nothing, and θ = 2.5/],
    ],
  ],
  [
    6,
    [
      ['blocks', 'ArrowRight', /one job to one agent, so there are 10/, /set of jobs .* there are 31/],
      ['hull', 'End', /\(1, 2\/3\) and \(3\/5, 1\)/, /Every corner of the relaxation is whole/],
      ['bounds', 'End', /3.38 below the optimum.*closes 56%/, /no gap to close/],
    ],
  ],
  [
    2,
    [
      ['plans', 'ArrowLeft', /12.79 logs/, /Optimum: 13 logs. It uses “/],
      ['next-best', 'End', /above the optimum/, /313, which is the optimum/],
    ],
  ],
  [
    9,
    [
      ['forbid', 'ArrowRight', /2.25 logs/, /Without “10 \+ 9”.*pricing hands it straight back/],
      ['pair', 'ArrowRight', /10 and 9 .* 3\/4.*loses 2 .* loses 1/, /13 and 5 .* 1\/2/],
    ],
  ],
  [
    3,
    [
      [
        'split',
        'ArrowRight',
        /16 logs = 12.786 .* 1.821 \(ε\) \+ 1.393 \(δ\)/,
        /14 logs = 12.786 .* 0 \(ε\) \+ 1.214 \(δ\)/,
      ],
      ['within', 'Home', /37 patterns, 20 have/, /37 patterns, 5 have/],
    ],
  ],
  [
    4,
    [
      ['threshold', 'End', /3 patterns pass/, /0 patterns pass.*ends at 21 logs, against 16/],
      ['controls', 'ArrowRight', /fewer, give or take/, /stops at the threshold.*The mean is/],
    ],
  ],
  [
    8,
    [
      ['degenerate', 'Home', /finds “2 × 5”, worth 2\./, /finds “3 × 3”, worth 1.5/],
      ['tail', 'End', /above the LP optimum/, /the LP is solved/],
      ['smoothing', 'Home', /α = 0.5/, /α = 0 the path is (\d+) long.* (\d+) rounds.* is \1 long, and takes \2/],
      ['ties', 'Home', /narrow them down/, /the greatest worth/],
    ],
  ],
  [5, [['network', 'End', /collects 40,000/, /the LP ends at 405/]]],
];

for (const [place, [lesson, moves]] of COURSE.entries()) {
  test(`lesson ${lesson} opens on a picture, its figures answer the keyboard, and it is accessible`, async () => {
    const page = await open(`view=lessons&lesson=${lesson}`, { viewport: { width: 1280, height: 800 } });
    assert.match((await page.locator('.lesson-list a').nth(place).getAttribute('aria-current'))!, /page/);
    const picture = (await page.locator('.lesson .drawing').first().boundingBox())!;
    assert.ok(picture.y + picture.height < 800);
    assert.equal(await page.locator('.says').count(), moves.length);

    for (const [id, key, before, after] of moves) {
      const shown = figure(page, id);
      const drawn = await shown.locator('.picture').innerHTML();
      assert.match(await textOf(shown.locator('.says')), before);
      await shown.locator('input, [role=slider]').first().press(key);
      await settled(page);
      assert.match(await textOf(shown.locator('.says')), after);
      assert.notEqual(await shown.locator('.picture').innerHTML(), drawn);
      assert.ok((await tableOf(shown)).length > 1);
      await button(shown, 'Table').dispatchEvent('click');
    }
    assert.equal(await page.getByRole('alert').count(), 0);
    assert.doesNotMatch(await page.locator('.lesson').innerHTML(), /NaN|undefined|Infinity/);
    assert.doesNotMatch(await textOf(page.locator('.lesson')), /§|\b[a-z]+[A-Z][a-z]/);
    await assertAccessible(page);
  });
}

test('the multipliers can be dragged to where they prove the LP optimum, in a figure that is shown alone', async () => {
  const page = await open('view=lessons&lesson=7&figure=farley&embed=1');
  assert.equal(await page.locator('.figure').count(), 1);
  const { x, y, width, height } = (await page.locator('.target').boundingBox())!;
  await page.getByRole('slider').hover();
  await page.mouse.down();
  // The plane runs to (0.6, 0.35), and the optimal duals are equal.
  await page.mouse.move(x + (width * 0.3) / 0.6, y + height * (1 - 0.3 / 0.35), { steps: 3 });
  await page.mouse.up();
  assert.match(await textOf(page.locator('.says')), /At \(0.3, 0.3\).*4.25 logs. That is the LP optimum/);
});

test('the tie-break alone gives most of what a tiny w saves, and the other parts little, as the lesson says', async () => {
  const page = await open('view=lessons&lesson=4&figure=controls');
  const saved = async (run: string) => {
    await page.getByLabel(run).check();
    const [, mean, plain] = /mean is ([\d.]+) iterations, against ([\d.]+)/.exec(await textOf(page.locator('.says')))!;
    return Number(plain) - Number(mean);
  };
  const whole = await saved('The whole method');
  assert.ok((await saved('Tie-break only')) > whole / 2);
  assert.ok((await saved('Threshold only')) < whole / 3);
  assert.ok((await saved('Master only')) < whole / 3);
});

test('a view inside a lesson keeps its state to itself', async () => {
  const page = await open('view=lessons');
  await button(figure(page, 'rounds'), 'Next').click();
  await page.keyboard.press('ArrowRight');
  await page.getByText('Round 3 of 3').waitFor();
  assert.equal(new URL(page.url()).hash, '#view=lessons');
});

test('after a link and Back, a lesson has its place, its typed answers and its colours', async () => {
  const page = await open('v=3&view=lessons&lesson=2');
  await page.locator('.part input').first().fill('19 2/3');
  const link = page.getByRole('link', { name: 'go on pricing while branching' });
  await link.scrollIntoViewIfNeeded();
  const place = await page.evaluate('scrollY');
  await link.click();
  await page.getByRole('button', { name: 'Dark' }).click();
  await page.goBack();
  await settled(page);
  assert.equal(await page.evaluate('scrollY'), place);
  assert.equal(await page.locator('.part input').first().inputValue(), '19 2/3');
  assert.equal(await page.evaluate('document.documentElement.style.colorScheme'), 'dark');
});

test('an exercise alone is not said to be missing', async () => {
  const page = await open('view=lessons&lesson=7&figure=exercise');
  assert.doesNotMatch(await page.locator('main').innerText(), /There is no figure/);
});
