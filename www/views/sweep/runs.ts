/**
 * Makes a sweep's runs over the workers, a pass at a time. A pass is one seed, at every value and on every instance.
 * What is run depends on counts of work alone, so a link shows the same on every machine.
 */

import type { LabEvent, Phases, Point, Reference, Summary } from '../../api/types.ts';
import { BATCH_WORKERS, call } from '../../engine/pool.ts';
import type { Request } from '../../engine/protocol.ts';
import { request, type Control } from '../../engine/task.ts';
import { mean, range, sum } from '../../words.ts';
import type { Member } from '../sets/set.ts';
import { coarseToFine } from './order.ts';
import type { Plan } from './plan.ts';
import { hasNoOptimum, isInfeasible, keepBest, keepFromEvent, seekReference } from './reference.ts';

export interface Swept {
  /** For each instance, what its runs aim at. Empty while that is being sought, which comes first. */
  references: Reference[];
  tolerance: number;
  /** The runs that have ended, in order of value, instance and seed. */
  points: Point[];
  /** How far the unfinished runs of the first pass have got, by value. */
  underWay: [value: number, phases: Phases][];
  /** Runs per value and instance, once that is decided. */
  seeds?: number;
  /** Of `points`, or of nearly all of them while more are coming. */
  summary?: Summary;
}

/** Where the optimum is out of reach, a run has arrived when it is this close. */
export const USUAL_TOLERANCE = 0.005;
/** The runs at this many values come first, and show whether it is. */
const TRIAL_VALUES = 4;
/** The fewest and the most calls among which a pass can share its values. */
const [ONE_CALL, CALL_PER_VALUE] = [1, Infinity];
/** The work of all the passes, unless their number is chosen. A unit is about a nanosecond. */
const WORK_IN_ALL = 6e9;
/** What it takes to make a call, most of all in a sandbox. Runs of less work are made many to a call. */
const CALL_WORK = { engine: 1e7, sandbox: 3e8 };
/** The work of a user's own pricer is not counted, so each call of it is taken to be this much. */
const OWN_PRICING_WORK = 1e6;
/** The least and the most passes. In a set the instances are the repeats, so it needs fewer. */
const PASSES = { one: [3, 20], set: [1, 3] };
const SUMMARY_PAUSE_MS = 150;

function workOf({ problem, work, pricingCalls }: Point): number {
  return work + (problem === 'custom' ? OWN_PRICING_WORK * pricingCalls : 0);
}

function areQuick(points: Point[]): boolean {
  return mean(points.map(workOf))! < CALL_WORK[points[0].problem === 'custom' ? 'sandbox' : 'engine'];
}

/** What the engine's summary needs, since whole points are slow to post. */
function observed(point: Point): object {
  const { value, instance, seed, arrival, iterationsToLp, iterations, pricingCalls, columns } = point;
  const { objective, excess, deadheads, deadheadMinutes } = point;
  const counts = { arrival, iterationsToLp, iterations, pricingCalls, columns };
  return { value, instance, seed, ...counts, objective, excess, deadheads, deadheadMinutes };
}

export function summaryRequest(
  { points, references, tolerance }: Swept,
  { over }: Plan,
): Request & { method: 'summarize' } {
  const proven = references.every((reference) => reference.proven);
  return { method: 'summarize', options: { points: points.map(observed), proven, tolerance, over } };
}

export interface SweepInput {
  members: Member[];
  plan: Plan;
}

class Sweeper {
  readonly #members: Member[];
  readonly #plan: Plan;
  readonly #control: Control<Swept>;
  readonly #underWay = new Map<number, Phases>();
  #now: Swept = { references: [], tolerance: 0, points: [], underWay: [] };
  #summarising: Promise<void> | undefined;

  constructor({ members, plan }: SweepInput, control: Control<Swept>) {
    [this.#members, this.#plan, this.#control] = [members, plan, control];
  }

  async run(): Promise<void> {
    const { values, tolerance, seeds } = this.#plan;
    const references = await this.#seek();
    if (references.every(isInfeasible)) return this.#show({ references });

    const proven = references.every((reference) => reference.proven);
    const order = coarseToFine(values.length).map((place) => values[place]);
    await this.#begin(references, tolerance ?? (proven ? 0 : USUAL_TOLERANCE), order.slice(0, TRIAL_VALUES));
    const trials = this.#now.points;
    if (trials.every(hasNoOptimum)) return;
    const cutShort = trials.filter(({ arrival, limit }) => arrival === null && limit !== null);
    if (tolerance === undefined && proven && cutShort.length >= trials.length / 2) {
      await this.#begin(references, USUAL_TOLERANCE, order);
    } else {
      const workersEach = Math.ceil(BATCH_WORKERS / this.#members.length);
      await this.#pass(0, order.slice(TRIAL_VALUES), areQuick(trials) ? workersEach : CALL_PER_VALUE);
    }
    const aims = references.map((reference, instance) => this.#withFirstSolution(reference, instance));
    if (aims.some((aim, instance) => aim !== references[instance])) await this.#begin(aims, this.#now.tolerance, order);

    const work = sum(this.#now.points.map(workOf));
    const [least, most] = PASSES[this.#members.length > 1 ? 'set' : 'one'];
    const passes = seeds ?? Math.max(least, Math.min(most, Math.floor(WORK_IN_ALL / work)));
    this.#show({ seeds: passes }, 'now');
    const calls = areQuick(this.#now.points) ? ONE_CALL : CALL_PER_VALUE;
    await Promise.all(range(passes - 1).map((i) => this.#pass(i + 1, order, calls)));
    await this.#summarising;
    await this.#summarise();
  }

  #show(change: Partial<Swept> = {}, when?: 'now'): void {
    this.#now = { ...this.#now, ...change, underWay: [...this.#underWay] };
    this.#control.report(this.#now, when);
  }

  /** Every run ends once it holds the reference's value, so they all wait for it. */
  #seek(): Promise<Reference[]> {
    const { signal } = this.#control;
    const seek = ({ subject }: Member): Promise<Reference> => {
      const listener = (event: LabEvent): void => {
        keepFromEvent(subject, event);
        this.#show();
      };
      const options = this.#members.length > 1 ? { signal, batch: true } : { signal, listener };
      return seekReference(subject, { ...this.#plan.settings, effort: this.#plan.effort }, options);
    };
    return Promise.all(this.#members.map(seek));
  }

  /** Where the search for the optimum found no solution at all, the best of the first pass stands in for it. */
  #withFirstSolution(reference: Reference, instance: number): Reference {
    const solved = this.#now.points.filter((point) => point.instance === instance && point.objective !== null);
    if (reference.optimum !== null || solved.length === 0) return reference;
    const best = solved[0].sense === 'max' ? Math.max : Math.min;
    return { ...reference, optimum: best(...solved.map((point) => point.objective!)) };
  }

  /** Begins the first pass, in place of any runs that aimed at something else. */
  async #begin(references: Reference[], tolerance: number, values: number[]): Promise<void> {
    await this.#summarising;
    this.#show({ references, tolerance, points: [], summary: undefined, seeds: this.#plan.seeds });
    await this.#pass(0, values, this.#members.length > 1 ? ONE_CALL : CALL_PER_VALUE);
  }

  /** The values are dealt out to at most `calls` calls on each instance. */
  async #pass(repeat: number, values: number[], calls: number): Promise<void> {
    const count = Math.min(calls, values.length);
    const parts = range(count).map((part) => values.filter((_, place) => place % count === part));
    const solvable = range(this.#members.length).filter((instance) => !isInfeasible(this.#now.references[instance]));
    await Promise.all(solvable.flatMap((instance) => parts.map((part) => this.#runPart(instance, repeat, part))));
  }

  async #runPart(instance: number, repeat: number, values: number[]): Promise<void> {
    const { subject } = this.#members[instance];
    const { settings, over, effort } = this.#plan;
    const { tolerance, references } = this.#now;
    const reference = references[instance];
    const alone = this.#members.length === 1;
    const listener = (event: LabEvent): void => {
      keepFromEvent(subject, event);
      const counts = event.type === 'round' || event.type === 'progress';
      if (counts && values.length === 1) this.#underWay.set(values[0], event.phases);
      this.#show();
    };
    const seed = (settings.seed ?? 0) + repeat;
    const { points } = await call(
      request('sweep', subject, { ...settings, over, values, seed, tolerance, effort, reference }),
      {
        signal: this.#control.signal,
        listener: alone && repeat === 0 ? listener : undefined,
        batch: true,
        cached: true,
      },
    );

    if (alone) for (const point of points) keepBest(subject, point);
    this.#underWay.delete(values[0]);
    // A run that had nothing to aim at was measured against itself.
    const unmeasured = reference.optimum === null && { arrival: null, excess: null };
    const all = [...this.#now.points, ...points.map((point) => ({ ...point, ...unmeasured, instance }))];
    this.#show({ points: all.sort((a, b) => a.value - b.value || a.instance - b.instance || a.seed - b.seed) });
    this.#summarising ??= this.#keepSummarising();
  }

  /** Summaries are made one after another, each of all the points that are in by then. */
  async #keepSummarising(): Promise<void> {
    for (let summarised: Point[] = []; summarised !== this.#now.points;) {
      summarised = this.#now.points;
      // A failure here comes again in the last summary, which reports it.
      await this.#summarise().catch(() => {});
      await new Promise((resolve) => setTimeout(resolve, SUMMARY_PAUSE_MS));
    }
    this.#summarising = undefined;
  }

  async #summarise(): Promise<void> {
    const summary = await call(summaryRequest(this.#now, this.#plan), { signal: this.#control.signal });
    this.#show({ summary });
  }
}

export function runSweep(input: SweepInput, control: Control<Swept>): Promise<void> {
  return new Sweeper(input, control).run();
}

/** What a run must reach to have arrived: "the optimum", "within 0.5% of the best known value". */
export function targetOf(swept: Pick<Swept, 'references' | 'tolerance'> | undefined): string {
  const value = (swept?.references ?? []).every(({ proven }) => proven) ? 'the optimum' : 'the best known value';
  return swept?.tolerance ? `within ${Number((100 * swept.tolerance).toPrecision(8))}% of ${value}` : value;
}
