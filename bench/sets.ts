/** The sets of published instances, and what is asked of each. */

import { example } from '../www/test/support/files.ts';
import { type Case, known, own, unknown } from './cases.ts';
import { faster, type InstanceSet, lpBounds, proven, within } from './solving.ts';

const ALL = /./;
const upTo415Legs = (): Case[] => known('crew', /huawei|3days|week/);

export const SETS: Record<string, InstanceSet> = {
  'gap-orlib': { cases: () => known('gap', /^orlib\/gap\d+\./), quick: 8, peer: ALL, targets: [proven(), faster(20)] },
  'gap-ce': {
    cases: () => known('gap', /^yagiura\/[ce]\d\d[12]00$/),
    quick: 4,
    peer: ALL,
    targets: [proven(), faster(10)],
  },
  'gap-d': {
    cases: () => known('gap', /^yagiura\/d\d\d[12]00$/),
    quick: 3,
    peer: ALL,
    targets: [proven({ only: /d05100/ }), within(0.002)],
  },
  'cutgen-16-18': {
    cases: () => known('cutting', /type1[68]/),
    quick: 20,
    peer: ALL,
    speedUp: 1.25,
    targets: [proven(), faster(20)],
  },
  'cutgen-other': {
    cases: () => [...known('cutting', /type(?!1[68])/), ...unknown('cutting/cutgen/type06/')],
    quick: 6,
    speedUp: 1.25,
    peer: ALL,
    targets: [proven(), faster(20)],
  },
  fiber: {
    cases: () => unknown('cutting/fiber/'),
    quick: 3,
    speedUp: 1.25,
    peer: ALL,
    targets: [proven(), faster(20)],
  },
  falkenauer: {
    cases: () => known('cutting', /csp\/falkenauer/),
    quick: 4,
    peer: ALL,
    targets: [proven(), faster(20)],
  },
  waescher: { cases: () => known('cutting', /waescher/), quick: 2, peer: ALL, targets: [proven()] },
  hard28: { cases: () => known('cutting', /csp\/hard28/), quick: 2, peer: ALL, targets: [proven({ least: 22 })] },
  'ai-ani': { cases: () => known('cutting', /ai-ani/), quick: 4, quickLimit: 12, targets: [] },
  sppaa: { cases: () => known('cover', /sppaa/), quick: 2, quickLimit: 20, targets: [] },
  'crew-exact': { cases: upTo415Legs, quick: 5, quickLimit: 15, targets: [proven()] },
  csp: { cases: () => known('cover', /^csp/), quick: 4, targets: [proven()] },
  sppnw: { cases: () => known('cover', /sppnw/), quick: 5, targets: [proven()] },
  'crew-fixing': {
    cases: upTo415Legs,
    quick: 2,
    options: { method: 'fixing' },
    peer: /week/,
    targets: [within(0.001), faster(10)],
  },
  'crew-wedelin': {
    cases: upTo415Legs,
    quick: 2,
    options: { method: 'fixing', master: 'wedelin' },
    targets: [within(0.01)],
  },
  'crew-paths': {
    cases: upTo415Legs,
    quick: 2,
    options: { method: 'fixing', pricer: 'paths' },
    targets: [within(0.001)],
  },
  'gerad1-month': {
    cases: () => known('crew', /gerad1-month/),
    quick: 1,
    options: { method: 'fixing' },
    targets: [within(0.005)],
  },
  'cover-wedelin': {
    cases: () => known('cover', /^s[cp]p/),
    quick: 4,
    options: { method: 'root', master: 'wedelin' },
    targets: [within(0.01, 'mean')],
  },
  'crew-root': {
    cases: () => known('crew', /huawei|3days|gerad[12]-week/),
    quick: 2,
    options: { method: 'root' },
    memory: 256,
    targets: [lpBounds, within(0.01)],
  },
  'lp-bounds': {
    cases: () => [...known('crew', /gerad3-week|month/), ...known('cover', ALL)],
    quick: 4,
    options: { method: 'root' },
    targets: [lpBounds],
  },
};

/** One search is one draw, so each instance is solved at several values of w. */
const atWeights = (cases: Case[], weights: number[]): Case[] =>
  weights.flatMap((w) =>
    cases.map((one) => ({ ...one, name: `${one.name}, w = ${w}`, options: { ...one.options, w } })),
  );

const BRANCH_AND_PRICE = { options: { method: 'branch-and-price' as const }, speedUp: 3, targets: [] };

/** The chart's method, on the problem where it is slowest. */
export const BRANCH_AND_PRICE_SETS: Record<string, InstanceSet> = {
  'gap-orlib': { ...BRANCH_AND_PRICE, cases: () => atWeights(SETS['gap-orlib'].cases(), [0, 0.15]), quick: 24 },
  'd-5x40': {
    ...BRANCH_AND_PRICE,
    cases: () =>
      atWeights(own([example('gap/d-5x40.txt')], { sense: 'min' }), [0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5]),
    quick: 4,
    quickLimit: 20,
  },
};
