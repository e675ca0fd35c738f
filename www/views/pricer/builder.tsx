/** The controls with which a student builds a pattern, an assignment, a pairing or a column of their own problem. */

import type { JSX } from 'preact';
import type {
  CrewInstance,
  CustomInstance,
  CuttingInstance,
  GapInstance,
  Instance,
  MasterRow,
  Shape,
} from '../../api/types.ts';
import { agentName, hueOf, jobName, lengthName } from '../../draw/names.ts';
import { Select } from '../../ui/fields.tsx';
import { clock, day, firstDay, fraction, num, range } from '../../words.ts';
import { TypedBuilder, UNTYPED } from './typed.tsx';

export type Draft = Extract<Shape, { kind: 'pattern' | 'assignment' | 'pairing' | 'typed' }>;
export type Buildable = CuttingInstance | GapInstance | CrewInstance | CustomInstance;

interface BuilderProps<I, K extends Draft['kind']> {
  instance: I;
  rows: MasterRow[];
  duals: number[];
  /** Real columns cost nothing. */
  phaseOne: boolean;
  maximise: boolean;
  draft: Extract<Draft, { kind: K }>;
  onChange(draft: Draft): void;
}

/** Beyond this many rows there are too many buttons to choose from. */
const MAX_CHOICES = 40;

export function canBuild(instance: Instance): instance is Buildable {
  if (instance.problem === 'cutting') return instance.pieces.length <= MAX_CHOICES;
  if (instance.problem === 'gap') return instance.costs[0].length <= MAX_CHOICES;
  if (instance.problem === 'custom') return instance.rows.length <= MAX_CHOICES;
  return instance.problem === 'crew' && instance.legs.length <= MAX_CHOICES;
}

/** Each kind of stock, with each cross-section that it may be cut for. */
function logsOf({ stock, pieces }: CuttingInstance): { stock: number; section?: string }[] {
  const sections = [...new Set(pieces.map(({ section }) => section))];
  return sections.flatMap((section) => {
    const lengths = stock.filter((log) => (log.section ?? section) === section).map(({ length }) => length);
    return [...new Set(lengths)].map((length) => ({ stock: length, section }));
  });
}

export function emptyDraft(instance: Buildable): Draft {
  if (instance.problem === 'cutting') return { kind: 'pattern', ...logsOf(instance)[0], pieces: [] };
  if (instance.problem === 'gap') return { kind: 'assignment', agent: 0, jobs: [] };
  if (instance.problem === 'custom') return UNTYPED;
  return { kind: 'pairing', base: instance.bases[0], legs: [] };
}

export function isEmpty(draft: Draft): boolean {
  if (draft.kind === 'typed') return draft === UNTYPED;
  return (draft.kind === 'pattern' ? draft.pieces : draft.kind === 'assignment' ? draft.jobs : draft.legs).length === 0;
}

const toggled = <T,>(items: T[], item: T): T[] =>
  items.includes(item) ? items.filter((other) => other !== item) : [...items, item];

function PatternBuilder({
  instance,
  rows,
  duals,
  draft,
  onChange,
}: BuilderProps<CuttingInstance, 'pattern'>): JSX.Element {
  const logs = logsOf(instance);
  const countOf = (length: number): number => draft.pieces.find((piece) => piece.length === length)?.count ?? 0;
  const change = (length: number, by: number): void => {
    const pieces = [
      ...draft.pieces.filter((piece) => piece.length !== length),
      { length, count: countOf(length) + by },
    ];
    onChange({ ...draft, pieces: pieces.filter(({ count }) => count > 0).sort((a, b) => b.length - a.length) });
  };
  const stepper = (length: number, row: number): JSX.Element => (
    <div class="choice" key={row}>
      <span>
        <i class="swatch" style={{ background: `var(--hue-${hueOf(instance, length) % 8})` }} />
        <b>Length {lengthName(length)}</b>
        <small>dual {fraction(duals[row])}</small>
      </span>
      <span class="stepper">
        <button
          type="button"
          aria-label={`One fewer of length ${lengthName(length)}`}
          onClick={() => change(length, -1)}
        >
          −
        </button>
        <b>{countOf(length)}</b>
        <button type="button" aria-label={`One more of length ${lengthName(length)}`} onClick={() => change(length, 1)}>
          +
        </button>
      </span>
    </div>
  );
  return (
    <>
      {logs.length > 1 && (
        <Select
          label="Log"
          options={logs.map(({ stock, section }, i) => [i, `${section ?? ''} ${lengthName(stock)}`] as const)}
          value={logs.findIndex(({ stock, section }) => stock === draft.stock && section === draft.section)}
          onChange={(i) =>
            onChange({ kind: 'pattern', ...logs[i], pieces: logs[i].section === draft.section ? draft.pieces : [] })
          }
        />
      )}
      <div class="choices">
        {rows.map(
          ({ length, section }, row) => length !== undefined && section === draft.section && stepper(length, row),
        )}
      </div>
    </>
  );
}

function AssignmentBuilder({
  instance,
  duals,
  phaseOne,
  draft,
  onChange,
}: BuilderProps<GapInstance, 'assignment'>): JSX.Element {
  const { agent, jobs } = draft;
  const agents = range(instance.capacities.length).map((i) => [i, agentName(instance, i)] as const);
  return (
    <>
      <Select
        label="Agent"
        options={agents}
        value={agent}
        onChange={(chosen) => onChange({ ...draft, agent: chosen })}
      />
      <div class="choices">
        {instance.costs[agent].map((cost, job) => (
          <button
            key={job}
            type="button"
            class="choice"
            aria-pressed={jobs.includes(job)}
            onClick={() => onChange({ ...draft, jobs: toggled(jobs, job).sort((a, b) => a - b) })}
          >
            <span>
              <b>Job {jobName(instance, job)}</b>
              <small>
                {instance.sense === 'max' ? 'profit' : 'cost'} {phaseOne ? '0 in phase 1' : num(cost)}, uses{' '}
                {num(instance.uses[agent][job])}, dual {fraction(duals[job])}
              </small>
            </span>
          </button>
        ))}
      </div>
    </>
  );
}

function PairingBuilder({ instance, duals, draft, onChange }: BuilderProps<CrewInstance, 'pairing'>): JSX.Element {
  const [{ legs }, start] = [instance, firstDay(instance)];
  const byId = (id: string): CrewInstance['legs'][number] => legs.find((leg) => leg.id === id)!;
  const toggle = (id: string): void => {
    const chosen = toggled(draft.legs, id);
    // A daily timetable's legs may be flown on any day, so there the order of choosing is the order of flying.
    if (instance.start) chosen.sort((a, b) => byId(a).departure - byId(b).departure);
    onChange({ kind: 'pairing', base: chosen.length > 0 ? byId(chosen[0]).from : draft.base, legs: chosen });
  };
  return (
    <div class="choices">
      {legs.map((leg, row) => (
        <button
          key={leg.id}
          type="button"
          class="choice"
          aria-pressed={draft.legs.includes(leg.id)}
          onClick={() => toggle(leg.id)}
        >
          <span>
            <b>
              {leg.id}: {leg.from}–{leg.to}
            </b>
            <small>
              {start && day(leg.departure, start)} {clock(leg.departure)}–{clock(leg.arrival)}, dual{' '}
              {fraction(duals[row])}
            </small>
          </span>
        </button>
      ))}
    </div>
  );
}

export function Builder({ instance, draft, ...rest }: BuilderProps<Buildable, Draft['kind']>): JSX.Element | null {
  if (instance.problem === 'cutting' && draft.kind === 'pattern')
    return <PatternBuilder {...rest} instance={instance} draft={draft} />;
  if (instance.problem === 'gap' && draft.kind === 'assignment')
    return <AssignmentBuilder {...rest} instance={instance} draft={draft} />;
  if (instance.problem === 'crew' && draft.kind === 'pairing')
    return <PairingBuilder {...rest} instance={instance} draft={draft} />;
  if (instance.problem === 'custom' && draft.kind === 'typed')
    return <TypedBuilder {...rest} instance={instance} draft={draft} />;
  return null;
}
