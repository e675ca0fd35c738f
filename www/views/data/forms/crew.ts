/** The editor of a timetable, with its bases and rules. */

import type { CrewInstance, Leg, Rules } from '../../../api/types.ts';
import type { Typed } from '../../../state/documents.ts';
import { clock, DAY, RULE_GROUPS, RULE_NAMES, ruleKind, type RuleName } from '../../../words.ts';
import { textOf, type Form, type Row, type Section } from './form.ts';
import { integer, minutes, name, number, optional, refuse, whole, type Parser } from './values.ts';

const RULES = Object.keys(RULE_NAMES) as RuleName[];
const RULE_PARSERS = { minutes, count: whole, number };
const PERIODS: [string, string][] = [
  ['', 'Daily'],
  ['weekly', 'Weekly, and day 1 is Monday'],
];
const [FROM, TO] = [1, 2];

const dayOf = (time: number): number => Math.floor(time / DAY);

function typedOf({ start, weekly, legs, bases, rules }: CrewInstance): Typed {
  const legRow = ({ id, from, to, departure, arrival, crews }: Leg): string[] => {
    const later = dayOf(arrival) - dayOf(departure);
    const day = start || weekly || dayOf(departure) !== 0 ? dayOf(departure) + 1 : '';
    return [id, from, to, day, clock(departure), clock(arrival) + (later ? `+${later}` : ''), crews].map(textOf);
  };
  const caps = new Map(Object.entries(rules.baseCaps));
  return {
    problem: 'crew',
    fields: {
      start: start ?? '',
      repeats: weekly ? 'weekly' : '',
      ...Object.fromEntries(RULES.map((rule) => [rule, textOf(rules[rule])])),
    },
    tables: { legs: legs.map(legRow), bases: bases.map((base) => [base, textOf(caps.get(base))]) },
  };
}

function sections({ fields, tables: { legs, bases } }: Typed): Section[] {
  const named = [...legs.flatMap((leg) => [leg[FROM], leg[TO]]), ...bases.map(([base]) => base)];
  const airports = [...new Set(named.map((airport = '') => airport.trim()).filter(Boolean))].sort();
  const choices: [string, string][] = [
    ['', 'Choose an airport'],
    ...airports.map((code): [string, string] => [code, code]),
  ];
  const rules = Object.entries(RULE_GROUPS).map(([title, names]) => ({
    title,
    hint: names.some((rule) => ruleKind(rule) === 'minutes')
      ? 'Time spans are minutes, or hours and minutes as in 5:00. Limits are inclusive.'
      : undefined,
    fields: names.map((rule) => ({ name: rule, label: RULE_NAMES[rule] })),
  }));
  return [
    {
      title: 'Legs',
      hint: 'All times are on one clock. An arrival that is not after its departure is on the next day.',
      table: {
        name: 'legs',
        noun: 'leg',
        columns: [
          { at: 0, label: 'Name' },
          { at: FROM, label: 'From' },
          { at: TO, label: 'To' },
          { at: 3, label: 'Day', placeholder: '1', numeric: true, optional: !fields.start && !fields.repeats },
          { at: 4, label: 'Departure' },
          { at: 5, label: 'Arrival' },
          { at: 6, label: 'Crews', numeric: true, optional: true },
        ],
      },
      fields: [
        { name: 'start', label: 'Date of day 1', hint: 'Without one, the legs repeat', placeholder: 'YYYY-MM-DD' },
        ...(fields.start ? [] : [{ name: 'repeats', label: 'The legs repeat', choices: PERIODS }]),
      ],
    },
    {
      title: 'Bases',
      hint: 'A pairing starts and ends at the same base.',
      table: {
        name: 'bases',
        noun: 'base',
        columns: [
          { at: 0, label: 'Airport', choices },
          { at: 1, label: 'Most flying minutes', placeholder: 'no cap' },
        ],
      },
    },
    ...rules,
  ];
}

const date: Parser<string> = (text) =>
  /^\d{4}-\d\d-\d\d$/.test(text) ? text : refuse(text, 'a date such as 2026-03-14');

/** `7:05`, or `00:30+1` for the day after, in minutes. */
const time: Parser<number> = (text) => {
  const match = /^([01]?\d|2[0-4])[:.]([0-5]\d)(?:\s*\+(\d))?$/.exec(text) ?? refuse(text, 'a time such as 7:05');
  return 60 * Number(match[1]) + Number(match[2]) + DAY * Number(match[3] ?? 0);
};

function legOf({ cell }: Row): Leg {
  const [id, from, to] = [cell(0, name), cell(FROM, name), cell(TO, name)];
  const midnight = DAY * ((cell(3, optional(integer)) ?? 1) - 1);
  const [leaves, lands] = [cell(4, time), cell(5, time)];
  const arrival = midnight + lands + (lands <= leaves ? DAY : 0);
  return { id, from, to, departure: midnight + leaves, arrival, crews: cell(6, optional(whole)) };
}

export const CREW: Form<CrewInstance> = {
  typedOf,
  sections,
  instanceOf(entries) {
    const legs = entries.rows('legs', 'Enter a leg.').map(legOf);
    const start = entries.field('start', optional(date));
    const weekly = (!start && entries.field('repeats', optional(name)) !== undefined) || undefined;
    const bases = entries
      .rows('bases', 'Choose a base.')
      .map(({ cell }) => [cell(0, name), cell(1, optional(minutes))] as const);
    const limits = RULES.map((rule) => [rule, entries.field(rule, RULE_PARSERS[ruleKind(rule)])]);
    const baseCaps = Object.fromEntries(bases.filter(([, cap]) => cap !== undefined));
    const rules = { ...Object.fromEntries(limits), baseCaps } as Rules;
    return { problem: 'crew', start, weekly, legs, bases: [...new Set(bases.map(([base]) => base))], rules };
  },
};
