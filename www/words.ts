/** Numbers and results in words. */

import { OPTIONS } from './api/generated-options.ts';
import type { Family, Reading, Reference, Result, Rules } from './api/types.ts';

const formats = new Map<number, Intl.NumberFormat>();

/** With about `decimals` decimals at most, a true minus sign, and a dash for no value. */
export function num(value: number | null | undefined, decimals = 3): string {
  if (value === null || value === undefined) return '–';
  // A small dual is not zero; what is smaller still is rounding.
  if (decimals >= 3 && Math.abs(value) < 0.01 && Math.abs(value) > 1e-7)
    decimals = Math.max(decimals, 2 - Math.floor(Math.log10(Math.abs(value))));
  if (!formats.has(decimals)) {
    formats.set(decimals, new Intl.NumberFormat('en-US', { maximumFractionDigits: decimals, useGrouping: 'min2' }));
  }
  const text = formats.get(decimals)!.format(value);
  return text === '-0' ? '0' : text.replace('-', '−');
}

const MAX_DENOMINATOR = 60;
/** A fraction is harder to read than its decimals if its numerator is this large, or if they end and it is this large. */
const [MAX_NUMERATOR, MAX_WITH_SHORT_DECIMALS] = [200, 10];

/** The least denominator with which `value` is a fraction; Infinity if it is not a simple one. */
export function denominatorOf(value: number): number {
  for (let denominator = 1; denominator <= MAX_DENOMINATOR; denominator++) {
    if (Math.abs(value * denominator - Math.round(value * denominator)) < 1e-7) return denominator;
  }
  return Infinity;
}

const hasShortDecimals = (value: number): boolean => 1000 % denominatorOf(value) === 0;

/** A simple fraction as "2/7", and any other number with these decimals. */
export function fractionOr(value: number, decimals: number): string {
  const denominator = denominatorOf(value);
  const numerator = Math.round(value * denominator);
  if (denominator === 1 || denominator === Infinity || Math.abs(numerator) >= MAX_NUMERATOR)
    return num(value, decimals);
  if (hasShortDecimals(value) && Math.abs(value) >= MAX_WITH_SHORT_DECIMALS) return num(value);
  return `${num(numerator)}/${denominator}`;
}

export const fraction = (value: number): string => fractionOr(value, 3);

/** A result that is to be compared with others: "20/3 ≈ 6.667", "4.5", "12". */
export function bothWays(value: number): string {
  const decimals = num(value);
  return hasShortDecimals(value) || fraction(value) === decimals
    ? decimals
    : `${fraction(value)}\u00a0≈\u00a0${decimals}`;
}

/** An objective value. Unlike a dual it is never mere rounding, so it is not shown as 0 however small it is. */
export function objectiveText(objective: number): string {
  const tiny = objective !== 0 && Math.abs(objective) < 1e-6;
  return tiny ? Number(objective.toPrecision(3)).toExponential().replaceAll('-', '−') : num(objective);
}

/** A setting such as w, which may be very small. */
export const fine = (value: number): string => num(value, 8);

export const percent = (share: number): string => `${num(100 * share, Math.abs(share) < 0.1 ? 2 : 0)}%`;

export function count(n: number, one: string, many = `${one}s`): string {
  return `${num(n)} ${num(n) === '1' ? one : many}`;
}

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export type RuleName = Exclude<keyof Rules, 'baseCaps'>;

export const RULE_NAMES: Record<RuleName, string> = {
  minConnection: 'Shortest connection',
  maxConnection: 'Longest connection',
  maxDutyLegs: 'Most legs in a duty',
  maxDutyFlying: 'Most flying in a duty',
  maxDutyElapsed: 'Longest duty',
  briefing: 'Briefing',
  debriefing: 'Debriefing',
  minRest: 'Shortest rest',
  maxRest: 'Longest rest',
  maxDuties: 'Most duties',
  maxSpan: 'Longest span',
  crewsPerLeg: 'Crews per leg',
  deadheadCapShare: 'Deadhead’s share in a cap',
  minDutyPay: 'Least duty pay',
  elapsedPayFactor: 'Pay per duty minute',
  spanPayFactor: 'Pay per span minute',
  restCost: 'Cost of a rest',
  uncoveredCost: 'Uncovered leg',
};

export const RULE_GROUPS: Record<string, RuleName[]> = {
  'Rules for a duty': [
    'minConnection',
    'maxConnection',
    'maxDutyLegs',
    'maxDutyFlying',
    'maxDutyElapsed',
    'briefing',
    'debriefing',
  ],
  'Rules for a pairing': ['minRest', 'maxRest', 'maxDuties', 'maxSpan', 'crewsPerLeg', 'deadheadCapShare'],
  Costs: ['minDutyPay', 'elapsedPayFactor', 'spanPayFactor', 'restCost', 'uncoveredCost'],
};

export function ruleKind(rule: RuleName): 'minutes' | 'count' | 'number' {
  if (RULE_GROUPS.Costs.includes(rule) || rule === 'deadheadCapShare') return 'number';
  return ['maxDutyLegs', 'maxDuties', 'crewsPerLeg'].includes(rule) ? 'count' : 'minutes';
}

/** The labels of the page's fields, under the names that a program gives those options. */
const LABELS = new Map(
  Object.entries({
    ...RULE_NAMES,
    ...Object.fromEntries(
      OPTIONS.flatMap((option) => ('label' in option && option.label ? [[option.name, option.label]] : [])),
    ),
    baseCaps: 'Most flying for a base',
    capScenario: 'GERAD cap scenario',
    dateOrder: 'Dates',
  }),
);
const CAMEL_CASE = /\b[a-z]+[A-Z]\w*/g;

/** Engine text for the page. The user's own words, between backticks, are quoted; an option's name becomes its label. */
export function quoting(text: string): string {
  const labelled = (name: string): string => (LABELS.has(name) ? `“${LABELS.get(name)}”` : name);
  const parts = text.split('`').map((part, i) => (i % 2 === 1 ? `“${part}”` : part.replace(CAMEL_CASE, labelled)));
  return parts.join('');
}

export function sentence(text: string): string {
  return capital(quoting(text)) + (/[.?!]\)?$/.test(text) ? '' : '.');
}

/** Reads "-0.25", "−0,25", "-1/4" or "19 2/3". Null if the text is none of these. */
export function readAnswer(text: string): number | null {
  const plain = text.trim().replace(/[−–]/g, '-').replaceAll(',', '.');
  const match = /^([-+]?)\s*(?:(\d+)\s+(?=\d+\s*\/))?(\d+\.?\d*|\.\d+)\s*(?:\/\s*(\d+\.?\d*))?$/.exec(plain);
  if (!match) return null;
  const [, sign, whole = '0', numerator, denominator = '1'] = match;
  const size = Number(whole) + Number(numerator) / Number(denominator);
  if (!Number.isFinite(size)) return null;
  return sign === '-' ? -size : size;
}

export function list(items: string[], most = 6): string {
  const shown = items.length > most ? [...items.slice(0, most), `${num(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: number[]): number | null => (values.length > 0 ? sum(values) / values.length : null);
export const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** Equal but for rounding. */
export const same = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-7 + 1e-9 * Math.abs(a);

/** Two objective values are equal, however large or small: they differ by less than a billionth, and by less than is shown. */
export const sameObjective = (a: number, b: number): boolean => Math.abs(a - b) <= Math.min(1e-9 * Math.abs(a), 1e-3);

const two = (n: number): string => String(n).padStart(2, '0');
export const DAY = 1440;

export function clock(minutes: number): string {
  const ofDay = ((minutes % DAY) + DAY) % DAY;
  return `${two(Math.floor(ofDay / 60))}:${two(ofDay % 60)}`;
}

/** A time span as hours and minutes: "5:00". */
export const hours = (minutes: number): string => `${Math.floor(minutes / 60)}:${two(minutes % 60)}`;

/** A timetable that only numbers its days begins on this Monday. */
const UNDATED_WEEK = '2001-01-01';
const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

/** Made on first use, since it takes the browser tens of milliseconds. */
let dates: Intl.DateTimeFormat | undefined;

/** The date of a timetable's first day, as `day` takes it. A week that repeats has only the names of its days. */
export const firstDay = ({ start, weekly }: { start?: string; weekly?: boolean }): string | undefined =>
  weekly ? UNDATED_WEEK : start;

/** The day of a timetable that begins on `start`, or that repeats daily. */
export function day(minutes: number, start: string | undefined): string {
  const index = Math.floor(minutes / DAY);
  if (!start) return `day ${index + 1}`;
  if (start === UNDATED_WEEK) return WEEKDAYS.at(index % WEEKDAYS.length)!;
  dates ??= new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', timeZone: 'UTC' });
  return dates.format(Date.parse(start) + index * DAY * 60_000);
}

export const PROBLEM_NAMES: Record<Family, string> = {
  cutting: 'Log cutting',
  gap: 'Generalized assignment',
  crew: 'Crew pairing',
  cover: 'Set covering',
  tasks: 'Crew scheduling',
  model: 'Model',
  custom: 'Your problem',
};

/** What an instance's objective and columns are called. */
export interface Terms {
  /** "logs", "total stock length", "cost" or "profit". */
  measure: string;
  /** An objective value with its unit: "3 logs", "a cost of 12". */
  amount(value: number): string;
  /** A difference of objective values: "1 log", "12". */
  difference(value: number): string;
  /** "pattern", "assignment", "pairing". */
  column: string;
  /** What a demand row stands for: "length", "job", "leg". */
  row: string;
  /** What has a pricing problem of its own: "agent", "base". */
  block: string;
  maximise: boolean;
}

const NOUNS: Record<Family, [column: string, row: string, block: string]> = {
  cutting: ['pattern', 'length', 'kind of stock'],
  gap: ['assignment', 'job', 'agent'],
  crew: ['pairing', 'leg', 'base'],
  cover: ['column', 'row', 'block'],
  tasks: ['path', 'task', 'crew'],
  model: ['column', 'row', 'block'],
  custom: ['column', 'row', 'block'],
};

export function termsOf({ problem, measure }: Pick<Reading | Result, 'problem' | 'measure'>): Terms {
  const [column, row, block] = NOUNS[problem];
  const common = { column, row, block, maximise: measure === 'profit' };
  if (measure === 'logs') {
    const logs = (value: number): string => count(value, 'log');
    return { ...common, measure, amount: logs, difference: logs };
  }
  const name = measure === 'length' ? 'total stock length' : measure;
  return {
    ...common,
    measure: name,
    amount: (value) => `a ${name} of ${objectiveText(value)}`,
    difference: objectiveText,
  };
}

/** "Optimum" is said only with a proof. */
export function targetName({ proven }: Pick<Reference, 'proven'>): string {
  return proven ? 'optimum' : 'best found';
}

export type Limit = NonNullable<Result['limit']>;

export const LIMITS: Record<Limit, string> = {
  time: 'cut short by the time limit',
  stop: 'cut short by Stop',
  nodes: 'cut short by the limit on search nodes',
  work: 'cut short by the limit on work',
  numerics: 'cut short by a numerical breakdown',
};

/** Names each limit that cut runs short, given one entry for each such run. */
export function limitsStory(limits: Limit[]): string {
  const sentences = [...new Set(limits)].map((limit) => {
    const runs = limits.filter((other) => other === limit).length;
    return `${count(runs, 'run was', 'runs were')} ${LIMITS[limit]}.`;
  });
  return sentences.join(' ');
}
