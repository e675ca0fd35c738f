/** A crew plan: its Gantt chart, one pairing's cost, the bases' flying and the uncovered legs. */

import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { CrewInstance, CrewSolution } from '../api/types.ts';
import { useScene } from '../state/scene.ts';
import { Select } from '../ui/fields.tsx';
import { Figure } from '../ui/figure.tsx';
import { BLUE, GREY, ORANGE } from '../ui/legend.tsx';
import { Facts, Fold } from '../ui/parts.tsx';
import { GridTable, usePage, type Grid } from '../ui/table.tsx';
import {
  clock,
  count,
  day,
  firstDay,
  hours,
  num,
  RULE_GROUPS,
  RULE_NAMES,
  ruleKind,
  sentence,
  type RuleName,
} from '../words.ts';
import { endOf, Gantt, startOf, type Numbered } from './gantt.tsx';

const PAGE = 20;

function CostBreakdown({ instance, number, pairing }: Numbered & { instance: CrewInstance }): JSX.Element {
  const [{ rules }, start] = [instance, firstDay(instance)];
  const { duties, dutyPay, spanPay, restCost } = pairing;
  const grid: Grid = {
    columns: ['Duty', 'Legs', 'Flying', 'Elapsed', 'Pay'],
    rows: duties.map((duty) => [
      `${day(startOf(duty), start)} ${clock(startOf(duty))}–${clock(endOf(duty))}`,
      duty.legs.map((leg) => `${leg.id}\u00a0${leg.from}–${leg.to}${leg.deadhead ? ' (deadhead)' : ''}`).join(', '),
      duty.flying,
      duty.elapsed,
      duty.pay,
    ]),
  };
  return (
    <section class="breakdown" aria-live="polite">
      <h3>
        Pairing {number}, from {pairing.base}, costs {num(pairing.cost)}
      </h3>
      <GridTable grid={grid} label="Duties, in minutes" />
      <p>
        A duty pays the largest of its flying minutes, {num(rules.elapsedPayFactor)} × its elapsed minutes, and{' '}
        {num(rules.minDutyPay)}. The pairing pays the larger of its duties’ pay ({num(dutyPay)}) and{' '}
        {num(rules.spanPayFactor)} × its span of {count(pairing.span, 'minute')} ({num(spanPay)})
        {duties.length > 1 && `, plus ${num(restCost)} for ${count(duties.length - 1, 'rest')}`}.
      </p>
    </section>
  );
}

function legGrid(instance: CrewInstance, rows: Numbered[], uncovered: string[]): Grid {
  const time = (minutes: number): string => `${day(minutes, firstDay(instance))} ${clock(minutes)}`;
  const flown = rows.flatMap(({ number, pairing: { base, cost, duties } }) =>
    duties.flatMap(({ legs }, d) =>
      legs.map((leg) => [
        number,
        base,
        cost,
        d + 1,
        leg.id,
        leg.from,
        leg.to,
        time(leg.departure),
        time(leg.arrival),
        leg.deadhead ? 'deadhead' : 'flown',
      ]),
    ),
  );
  return {
    columns: ['Pairing', 'Base', 'Pairing cost', 'Duty', 'Leg', 'From', 'To', 'Departure', 'Arrival', 'Role'],
    rows: [...flown, ...uncovered.map((id) => [null, '', null, null, id, '', '', '', '', 'uncovered'])],
  };
}

/** A run that was saved by the first release has no `credit`, and there every deadhead counted in full. */
function basesGrid({ bases }: CrewSolution): Grid {
  return {
    columns: ['Base', 'Flying minutes', 'Counted against the cap', 'Cap'],
    rows: bases.map(({ base, flying, credit = flying, cap }) => [base, flying, cap === null ? null : credit, cap]),
  };
}

function Remainder({ instance, solution }: { instance: CrewInstance; solution: CrewSolution }): JSX.Element {
  const reasons = solution.uncoveredReasons.map(({ leg, missing, reason }) => [leg, missing, sentence(reason)]);
  return (
    <>
      {reasons.length > 0 && (
        <section class="breakdown">
          <h3>
            {count(reasons.length, 'uncovered leg')}, at a penalty of {num(instance.rules.uncoveredCost)} for each
            missing crew
          </h3>
          <GridTable
            grid={{ columns: ['Leg', 'Crews missing', 'Why'], rows: reasons }}
            label="Uncovered legs"
            size={10}
          />
        </section>
      )}
      <Fold summary="Flying by base">
        <GridTable grid={basesGrid(solution)} label="Flying by base" />
      </Fold>
    </>
  );
}

/** The rules that the plan was made under. */
function RulesInForce({ instance: { rules, bases } }: { instance: CrewInstance }): JSX.Element {
  const { standalone } = useScene();
  const text = (rule: RuleName): string =>
    ruleKind(rule) === 'minutes' ? `${hours(rules[rule])} h` : num(rules[rule]);
  const caps = Object.entries(rules.baseCaps).map(([base, cap]): [string, string] => [
    `Most flying for ${base}`,
    `${hours(cap)} h`,
  ]);
  const facts = Object.values(RULE_GROUPS)
    .flat()
    .map((rule): [string, string] => [RULE_NAMES[rule], text(rule)]);
  return (
    <section class="breakdown rules" aria-label="The rules in force">
      <Fold summary="The rules in force" startOpen={standalone}>
        <Facts facts={[['Bases', bases.join(', ')], ...caps, ...facts]} />
      </Fold>
    </section>
  );
}

export function CrewPlan({ instance, solution }: { instance: CrewInstance; solution: CrewSolution }): JSX.Element {
  const [base, setBase] = useState('');
  const [chosen, choose] = useState(0);
  const all = useMemo(
    () =>
      solution.pairings
        .toSorted((a, b) => startOf(a.duties[0]) - startOf(b.duties[0]))
        .map((pairing, i) => ({ number: i + 1, pairing })),
    [solution],
  );
  const rows = all.filter(({ pairing }) => base === '' || pairing.base === base);
  const { from, to, pager } = usePage(rows.length, PAGE, 'pairings');
  const page = rows.slice(from, to);
  const selected = page.find(({ number }) => number === chosen) ?? page.at(0);
  const bases = [['', 'All bases'] as const, ...instance.bases.map((code) => [code, code] as const)];

  return (
    <Figure
      id="solution"
      title="Pairings"
      legend={[
        ['bar', BLUE, 'leg flown'],
        ['box', ORANGE, 'deadhead'],
        ['bar', 'var(--duty)', 'on duty, on the ground'],
        ['dots', GREY, 'rest'],
      ]}
      tools={
        all.length > PAGE &&
        instance.bases.length > 1 && <Select label="Show" options={bases} value={base} onChange={setBase} />
      }
      grid={() => legGrid(instance, all, solution.uncovered)}
      after={
        <>
          {pager}
          <p class="hint">
            {count(all.length, 'pairing')}, with {count(solution.deadheads, 'deadhead')} (
            {num(solution.deadheadMinutes)} minutes). Choose a pairing to see its cost.
          </p>
          {selected && <CostBreakdown instance={instance} {...selected} />}
          <Remainder instance={instance} solution={solution} />
          <RulesInForce instance={instance} />
        </>
      }
    >
      {selected ? (
        <Gantt rows={page} start={firstDay(instance)} selected={selected.number} onSelect={choose} />
      ) : (
        <p>There are no pairings.</p>
      )}
    </Figure>
  );
}
