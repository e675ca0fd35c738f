/** The lessons' exercises: right and wrong answers on many seeds, the keyboard, and the lecturer's download. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import { button, downloaded, enter, session, settled, textOf } from './support/session.ts';
import { STUDENT, type Shown } from './support/student.ts';
import { readAnswer } from '../words.ts';

const open = await session();
const SEEDS = 20;

/** Follows the link of a seed, and reads its exercise. */
function show(page: Page, lesson: string, seed: number): Promise<Shown> {
  return page.evaluate(
    async ([lesson, seed]) => {
      location.hash = `view=lessons&lesson=${lesson}&seed=${seed}&figure=exercise`;
      const ready = `.exercise[data-lesson="${lesson}"][data-seed="${seed}"], [role=alert]`;
      while (!document.querySelector(ready)) await new Promise((resolve) => setTimeout(resolve));
      return {
        text: document.querySelector('[role=alert], .question > p')!.textContent,
        tables: [...document.querySelectorAll('tbody')].map((table) =>
          [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent)),
        ),
        prompts: [...document.querySelectorAll('.part label')].map((label) => label.textContent),
      };
    },
    [lesson, seed],
  );
}

/** Submits an answer to each part, and returns what the page says. */
function submit(page: Page, answers: number[]): Promise<string[]> {
  return page.evaluate(async (answers) => {
    const forms = [...document.querySelectorAll<HTMLFormElement>('.part')];
    for (const [i, form] of forms.entries()) {
      const input = form.querySelector('input')!;
      input.value = answers[i].toFixed(2);
      input.dispatchEvent(new Event('input'));
      await new Promise((resolve) => setTimeout(resolve));
      form.requestSubmit();
    }
    await new Promise((resolve) => setTimeout(resolve));
    return forms.map((form) => form.querySelector('[role=status]')!.textContent);
  }, answers);
}

test(`every exercise accepts the right answer and rejects a wrong one, on ${SEEDS} seeds`, async () => {
  const page = await open('view=lessons&figure=exercise');
  for (const [lesson, solve] of Object.entries(STUDENT)) {
    const questions = new Set<string>();
    for (let seed = 1; seed <= SEEDS; seed++) {
      const shown = await show(page, lesson, seed);
      const where = `lesson ${lesson}, seed ${seed}: ${JSON.stringify(shown)}`;
      questions.add(JSON.stringify(shown));
      assert.equal(shown.prompts.length, 3, where);
      const answers = solve(shown);
      const wrong = answers.map((answer) => answer + [1, -1, 0.02, -0.25][seed % 4]);
      for (const said of await submit(page, wrong)) assert.match(said, /^Not yet\. \S/, where);
      for (const said of await submit(page, answers)) {
        assert.match(said, /^Right\. \S/, `${where} ${answers}`);
        assert.doesNotMatch(said, /NaN|undefined|null|Infinity/, where);
      }
    }
    assert.equal(questions.size, SEEDS, `lesson ${lesson} repeats a question`);
  }
});

test('by keyboard: a known slip is named, and only then is the solution offered', async () => {
  const page = await open('view=lessons&lesson=7&seed=3&figure=exercise');
  const [worth] = STUDENT[7](await show(page, '7', 3));
  const part = page.locator('.part').first();
  const answer = async (text: string) => {
    await part.getByRole('textbox').selectText();
    await page.keyboard.type(`${text}\n`);
    return textOf(part.getByRole('status'));
  };
  assert.match(await answer('<b>many</b>'), /^Enter one number/);
  assert.equal(await page.getByText('Show the solution').count(), 0);
  assert.match(await answer((1 - worth).toFixed(3)), /That is its reduced cost/);
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  assert.match(await textOf(part.locator('details p')), /^The best pattern is/);
  assert.match(await answer(worth.toFixed(2).replace('.', ',')), /^Right/);
});

test('an answer may be a fraction or a decimal, with either minus sign', () => {
  assert.deepEqual(['7/2', ' − 1 / 4', '-0,5', '.5', '+3'].map(readAnswer), [3.5, -0.25, -0.5, 0.5, 3]);
  for (const text of ['', '1/0', '1 2', '1e3', '1/2/3', '--1']) assert.equal(readAnswer(text), null, text);
});

test('a seed stays in the link, and the download has the answers of a range of seeds', async () => {
  const page = await open('view=lessons&lesson=2');
  await enter(page, 'Seed for the numbers', '41');
  await button(page, /^Next: /).click();
  await settled(page);
  assert.match(page.url(), /lesson=9.*seed=41/);

  await page.getByText('For lecturers').click();
  await enter(page, 'First seed', '41');
  assert.match(await textOf(page.getByRole('alert')), /comes before the first/);
  await enter(page, 'Last seed', '42');
  await page.getByLabel('All lessons').check();
  const csv = String(await downloaded(button(page, 'Download the answers')));
  const rows = [...csv.matchAll(/^(\d+),(?:"[^"]*"|[^,]*),(\d+),([abc]),([^,]+),/gm)];
  assert.equal(rows.length, 10 * 2 * 3);
  for (const [lesson, solve] of Object.entries(STUDENT)) {
    const listed = rows.filter((row) => row[1] === lesson && row[2] === '42').map((row) => Number(row[4]));
    const answers = solve(await show(page, lesson, 42));
    assert.ok(
      answers.every((answer, i) => Math.abs(answer - listed[i]) < 1e-3),
      `lesson ${lesson}: ${listed} for ${answers}`,
    );
  }
});
