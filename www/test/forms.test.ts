/** What typed text comes to, without a browser. */

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { check, FORMS } from '../views/data/forms/index.ts';
import { lengthIn, minutes, number } from '../views/data/forms/values.ts';
import { example, input, load } from './support/files.ts';

const lab = await load();

test('every bundled instance and template comes back from its form', () => {
  for (const folder of readdirSync(example(''))) {
    if (folder.includes('.')) continue;
    for (const { file, options } of JSON.parse(readFileSync(example(`${folder}/index.json`), 'utf8'))) {
      const { instance } = lab.read(input(example(`${folder}/${file}`)), options);
      const form = FORMS[instance.problem];
      if (!form) continue;
      const { instance: edited, fault } = check(form.typedOf(instance), instance.name);
      assert.equal(fault, undefined, file);
      assert.deepEqual(lab.read(JSON.stringify(edited)).instance, instance, file);
    }
  }
});

test('a typed length is what the reader makes of the same text', () => {
  const texts = [
    '2400',
    '812.5',
    '.5',
    '31 7/8',
    '31-7/8',
    '23 1/3',
    '7/8',
    `8'`,
    `2' 6"`,
    `2'6 1/2"`,
    '2.4 m',
    '30 cm',
  ];
  for (const unit of ['mm', 'in'])
    for (const text of texts) {
      const { instance } = lab.read(`length (${unit}),quantity\n1,1\n`, { stock: text });
      assert.ok(instance.problem === 'cutting');
      assert.ok(Math.abs(lengthIn(unit)(text).length / instance.stock[0].length - 1) < 1e-12, `${text} in ${unit}`);
    }
  assert.deepEqual(lengthIn(undefined)('23 1/3'), { length: 70 / 3, exact: '70/3' });
  assert.deepEqual(lengthIn(undefined)('2,5'), { length: 2.5, exact: undefined });
});

test('text with two readings or none is refused', () => {
  for (const text of ['', '2,400', '2 400', '1 2 3', '1.2.3', '3/0', '5-', '-5', '12x', "2' 6", '1/2 1/4', '1.5 1/2'])
    assert.throws(() => lengthIn('mm')(text), /Enter|not a length|two readings/, text);
  assert.throws(() => lengthIn(undefined)("8'"), /choose the unit/);
  for (const text of ['0x10', '1,000', '1e999', '1 000']) assert.throws(() => number(text), /not a|two/, text);
  assert.deepEqual(['300', '5:00', '96:05'].map(minutes), [300, 300, 5765]);
  for (const text of ['5:0', '5.5', '5:60']) assert.throws(() => minutes(text), /not a time span/);
});
