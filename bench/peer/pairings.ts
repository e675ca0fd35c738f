/** Every legal pairing of a dated timetable, listed without any of the engine's code. */

import type { CrewInstance } from '../../www/api/types.ts';
import { Program } from './program.ts';

interface Duty {
  start: number;
  flying: number;
  legs: number;
}

/** The set covering model over all pairings, and how many they are. It knows no briefings and no caps. */
export function allPairings({ legs, bases, rules }: CrewInstance): { program: Program; count: number } {
  const program = new Program();
  legs.forEach(() => program.addColumn(rules.uncoveredCost, 1, [program.addRow(1, Infinity)]));
  const following = (least: number, most: number): number[][] =>
    legs.map(({ to, arrival }) =>
      legs.flatMap(({ from, departure }, next) =>
        from === to && departure - arrival >= least && departure - arrival <= most ? [next] : [],
      ),
    );
  const connections = following(rules.minConnection, rules.maxConnection);
  const afterRest = following(rules.minRest, rules.maxRest);
  const newDuty = (leg: number): Duty => ({ start: legs[leg].departure, flying: 0, legs: 0 });
  const path: number[] = [];
  let count = 0;

  /** Adds `leg` to the duty `before`, after `rests` earlier duties that were paid `paid`. */
  function extend(leg: number, before: Duty, rests: number, paid: number): void {
    const { to, departure, arrival } = legs[leg];
    const first = legs[path[0] ?? leg];
    const duty = { start: before.start, flying: before.flying + arrival - departure, legs: before.legs + 1 };
    const [elapsed, span] = [arrival - duty.start, arrival - first.departure];
    if (duty.flying > rules.maxDutyFlying || elapsed > rules.maxDutyElapsed || span > rules.maxSpan) return;
    const pay = paid + Math.max(duty.flying, elapsed * rules.elapsedPayFactor, rules.minDutyPay);
    path.push(leg);
    if (to === first.from) {
      program.addColumn(Math.max(pay, span * rules.spanPayFactor) + rests * rules.restCost, 1, path);
      count++;
    } else if (rests + 1 < rules.maxDuties) {
      for (const next of afterRest[leg]) extend(next, newDuty(next), rests + 1, pay);
    }
    if (duty.legs < rules.maxDutyLegs) for (const next of connections[leg]) extend(next, duty, rests, paid);
    path.pop();
  }

  legs.forEach(({ from }, leg) => bases.includes(from) && extend(leg, newDuty(leg), 0, 0));
  return { program, count };
}
