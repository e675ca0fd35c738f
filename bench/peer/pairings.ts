/** Crew pairing as an integer program over every legal pairing, listed without any of the engine's code. */

import type { CrewInstance } from '../../www/api/types.ts';
import { Program } from './program.ts';

const DAY = 1440;

interface Duty {
  start: number;
  flying: number;
  legs: number;
}

/** A leg that may come next, after this many minutes on the ground. */
interface Successor {
  leg: number;
  wait: number;
}

/** For each leg, those that leave its destination after a wait from `least` to `most`. */
function successors({ legs, start }: CrewInstance, least: number, most: number): Successor[][] {
  return legs.map(({ to, arrival }) =>
    legs.flatMap(({ from, departure }, leg) => {
      if (from !== to) return [];
      const wait = departure - arrival;
      if (start) return wait >= least && wait <= most ? [{ leg, wait }] : [];
      // A timetable without dates has the leg on every day.
      const found = [];
      for (let later = wait + DAY * Math.ceil((least - wait) / DAY); later <= most; later += DAY)
        found.push({ leg, wait: later });
      return found;
    }),
  );
}

/** Calls `visit` with each pairing's legs and cost. */
function listPairings(instance: CrewInstance, visit: (path: number[], cost: number) => void): void {
  const { legs, bases, rules } = instance;
  const briefings = rules.briefing + rules.debriefing;
  const connections = successors(instance, rules.minConnection, rules.maxConnection);
  const afterRest = successors(instance, rules.minRest + briefings, rules.maxRest + briefings);
  const newDuty = (start: number): Duty => ({ start, flying: 0, legs: 0 });
  const path: number[] = [];

  /** Adds `leg`, `leaving` this long after the pairing began, to the duty `before`. `rests` duties came earlier, and were `paid`. */
  function extend(leg: number, leaving: number, before: Duty, rests: number, paid: number): void {
    const { to, departure, arrival } = legs[leg];
    const duty = { start: before.start, flying: before.flying + arrival - departure, legs: before.legs + 1 };
    const span = leaving + arrival - departure;
    const elapsed = span - duty.start + briefings;
    if (duty.flying > rules.maxDutyFlying || elapsed > rules.maxDutyElapsed || span > rules.maxSpan) return;
    if (path.includes(leg)) return;
    const pay = paid + Math.max(duty.flying, elapsed * rules.elapsedPayFactor, rules.minDutyPay);
    path.push(leg);
    if (to === legs[path[0]].from) {
      visit(path, Math.max(pay, span * rules.spanPayFactor) + rests * rules.restCost);
    } else if (rests + 1 < rules.maxDuties) {
      for (const next of afterRest[leg]) extend(next.leg, span + next.wait, newDuty(span + next.wait), rests + 1, pay);
    }
    if (duty.legs < rules.maxDutyLegs)
      for (const next of connections[leg]) extend(next.leg, span + next.wait, duty, rests, paid);
    path.pop();
  }

  legs.forEach(({ from }, leg) => bases.includes(from) && extend(leg, 0, newDuty(0), 0, 0));
}

/**
 * Set covering, with a row for each base's cap.
 *
 * Where a deadhead counts less against a cap than flying does, it matters who flies. Then a variable says how many of
 * each base's crews fly each leg, out of those on board; the others deadhead, which they may only on a leg that lacks no crew.
 */
export function overAllPairings(instance: CrewInstance): Program {
  const { legs, bases, rules } = instance;
  const program = new Program();
  const needs = legs.map((leg) => leg.crews ?? rules.crewsPerLeg);
  const minutes = legs.map(({ departure, arrival }) => arrival - departure);
  const capRows = new Map(Object.entries(rules.baseCaps).map(([base, cap]) => [base, program.addRow(-Infinity, cap)]));
  const share = capRows.size > 0 ? rules.deadheadCapShare : 1;
  const mostCopies = Math.max(...needs);

  /** Adds a column whose crews are of `base`, and have this many minutes counted against its cap. */
  function addOfBase(base: string, credit: number, cost: number, upper: number, entries: [number, number][]): void {
    const capRow = capRows.get(base);
    const all = capRow === undefined || credit === 0 ? entries : [...entries, [capRow, credit]];
    program.addColumn(
      cost,
      upper,
      all.map(([row]) => row),
      all.map(([, coefficient]) => coefficient),
    );
  }

  /** The rows that a pairing of each base enters, by leg. */
  const rowsOf = new Map(bases.map((base) => [base, [] as number[][]]));
  const mostOnBoard = needs.reduce((total, need) => total + need, 0);
  needs.forEach((need, leg) => {
    if (share === 1) {
      const covered = program.addRow(need, Infinity);
      program.addColumn(rules.uncoveredCost, need, [covered]);
      for (const rows of rowsOf.values()) rows.push([covered]);
      return;
    }
    const flown = program.addRow(need, need);
    const [missing, deadheads] = [program.addRow(-Infinity, 0), program.addRow(-Infinity, mostOnBoard)];
    program.addColumn(rules.uncoveredCost, need, [flown, missing]);
    // This is 1 if the leg lacks a crew.
    program.addColumn(0, 1, [missing, deadheads], [-need, mostOnBoard]);
    for (const [base, rows] of rowsOf) {
      const onBoard = program.addRow(0, Infinity);
      addOfBase(base, (1 - share) * minutes[leg], 0, need, [
        [flown, 1],
        [onBoard, -1],
        [deadheads, -1],
      ]);
      rows.push([onBoard, deadheads]);
    }
  });

  listPairings(instance, (path, cost) => {
    const base = legs[path[0]].from;
    const credit = share * path.reduce((total, leg) => total + minutes[leg], 0);
    const rows = path.flatMap((leg) => rowsOf.get(base)![leg]);
    addOfBase(
      base,
      credit,
      cost,
      mostCopies,
      rows.map((row) => [row, 1]),
    );
  });
  return program;
}
