/** What a file may leave open: stock and kerf, bases and rules, the number of crews. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CrewInstance, CuttingInstance, ReadOptions, Rules, StockOption } from '../../api/types.ts';
import { NumberField, TextField } from '../../ui/fields.tsx';
import { range, termsOf } from '../../words.ts';

interface FormProps<I> {
  instance: I;
  read: ReadOptions;
  onApply(read: ReadOptions): void;
}

/** Changes are gathered and applied together, since one at a time they might contradict each other. */
function useDraft(
  read: ReadOptions,
  onApply: (read: ReadOptions) => void,
): [ReadOptions, (change: ReadOptions) => void, JSX.Element] {
  const [changes, setChanges] = useState<ReadOptions>({});
  const draft = { ...read, ...changes };
  const apply = (
    <button type="button" class="primary" onClick={() => onApply(draft)}>
      Apply
    </button>
  );
  return [draft, (change) => setChanges({ ...changes, ...change }), apply];
}

export const splitCodes = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);

/** `JFK -300, LAX -480` as offsets in minutes; null if the text is not of that form. */
export function parseOffsets(text: string): Record<string, number> | null {
  const pairs = text
    .split(/[,;]/)
    .filter((part) => part.trim())
    .map((part) => /^\s*(\S+?)[\s=:]+([+-]?\d+)\s*$/.exec(part.replace('−', '-')));
  return pairs.every((pair) => pair !== null)
    ? Object.fromEntries(pairs.map(([, code, minutes]) => [code, Number(minutes)]))
    : null;
}
export const OFFSETS_HINT = 'Minutes ahead of UTC, such as JFK -300, LAX -480';

export function StockForm({ instance, read, onApply }: FormProps<CuttingInstance>): JSX.Element {
  const [draft, change, apply] = useDraft(read, onApply);
  const stock: StockOption[] = Array.isArray(draft.stock)
    ? draft.stock
    : instance.stock.map(({ exact, length, ...rest }) => ({ ...rest, length: exact ?? length }));
  const set = (i: number, part: Partial<StockOption>): void =>
    change({ stock: stock.with(i, { ...stock[i], ...part }) });
  const unit = instance.unit ? ` (${instance.unit})` : '';
  const sections = instance.pieces.some(({ section }) => section);
  return (
    <>
      {range(Math.min(stock.length, 100)).map((i) => (
        <div class="controls" key={i} role="group" aria-label={`Stock ${i + 1}`}>
          <TextField
            label={`Stock length${unit}`}
            value={String(stock[i].length)}
            onCommit={(length) => set(i, { length })}
          />
          <NumberField
            label="How many"
            placeholder="any"
            whole
            value={stock[i].count}
            onChange={(count) => set(i, { count })}
          />
          <NumberField
            label="Cost of one"
            placeholder={termsOf(instance).measure === 'logs' ? '1' : 'its length'}
            value={stock[i].cost}
            onChange={(cost) => set(i, { cost })}
          />
          {sections && (
            <TextField
              label="Section"
              placeholder="all"
              value={stock[i].section ?? ''}
              onCommit={(text) => set(i, { section: text || undefined })}
            />
          )}
          {stock.length > 1 && (
            <button type="button" class="quiet" onClick={() => change({ stock: stock.toSpliced(i, 1) })}>
              Remove
            </button>
          )}
        </div>
      ))}
      <div class="controls">
        <TextField
          label={`Saw kerf${unit}`}
          value={String(draft.kerf ?? instance.exactKerf ?? instance.kerf)}
          onCommit={(text) => change({ kerf: text || 0 })}
        />
        <button type="button" onClick={() => change({ stock: [...stock, { length: '' }] })}>
          Add a stock length
        </button>
        {apply}
      </div>
    </>
  );
}

type RuleName = Exclude<keyof Rules, 'baseCaps'>;

const RULE_GROUPS: Record<string, Partial<Record<RuleName, string>>> = {
  'A duty': {
    minConnection: 'Shortest connection',
    maxConnection: 'Longest connection',
    maxDutyLegs: 'Most legs',
    maxDutyFlying: 'Most flying',
    maxDutyElapsed: 'Longest duty',
    briefing: 'Briefing',
    debriefing: 'Debriefing',
  },
  'A pairing': {
    minRest: 'Shortest rest',
    maxRest: 'Longest rest',
    maxDuties: 'Most duties',
    maxSpan: 'Longest span',
    crewsPerLeg: 'Crews per leg',
  },
  Costs: {
    minDutyPay: 'Least duty pay',
    elapsedPayFactor: 'Pay per duty minute',
    spanPayFactor: 'Pay per span minute',
    restCost: 'Cost of a rest',
    uncoveredCost: 'Uncovered leg',
  },
};

/** An engine message with the rules called what the form calls them. */
export function inFormWords(message: string): string {
  const labels = new Map(Object.values(RULE_GROUPS).flatMap((group) => Object.entries(group)));
  return message.replace(/\b[a-z]+[A-Z]\w+/g, (name) => (labels.has(name) ? `“${labels.get(name)}”` : name));
}

export function RulesForm({ instance, read, onApply }: FormProps<CrewInstance>): JSX.Element {
  const [draft, change, apply] = useDraft(read, onApply);
  const bases = draft.bases ?? instance.bases;
  const caps = draft.rules?.baseCaps ?? instance.rules.baseCaps;
  const setRule = (name: keyof Rules, value: unknown): void => change({ rules: { ...draft.rules, [name]: value } });
  const setCap = (base: string, cap: number | undefined): void =>
    setRule(
      'baseCaps',
      Object.fromEntries(Object.entries({ ...caps, [base]: cap }).filter(([, minutes]) => minutes !== undefined)),
    );
  const setOffsets = (text: string): string | void => {
    const offsets = parseOffsets(text);
    return offsets ? change({ offsets: text ? offsets : undefined }) : OFFSETS_HINT;
  };
  return (
    <>
      <p class="hint">Times are in minutes, and limits are inclusive.</p>
      <fieldset class="controls">
        <legend>Bases</legend>
        <TextField
          label="Airports"
          wide
          value={bases.join(' ')}
          onCommit={(text) => change({ bases: text ? splitCodes(text) : undefined })}
        />
        {bases.slice(0, 30).map((base) => (
          <NumberField
            key={base}
            label={`Most flying for ${base}`}
            placeholder="no cap"
            whole
            value={Object.hasOwn(caps, base) ? caps[base] : undefined}
            onChange={(cap) => setCap(base, cap)}
          />
        ))}
      </fieldset>
      {Object.entries(RULE_GROUPS).map(([legend, rules]) => (
        <fieldset class="controls" key={legend}>
          <legend>{legend}</legend>
          {(Object.entries(rules) as [RuleName, string][]).map(([name, label]) => (
            <NumberField
              key={name}
              label={label}
              value={draft.rules?.[name] ?? instance.rules[name]}
              onChange={(value) => setRule(name, value)}
            />
          ))}
        </fieldset>
      ))}
      <fieldset class="controls">
        <legend>Reading the file</legend>
        <TextField
          label="Airport offsets, for local times"
          wide
          placeholder="JFK -300, LAX -480"
          value={Object.entries(draft.offsets ?? {})
            .map((pair) => pair.join(' '))
            .join(', ')}
          onCommit={setOffsets}
        />
        <NumberField
          label="GERAD cap scenario"
          placeholder="usual"
          whole
          value={draft.capScenario}
          onChange={(capScenario) => change({ capScenario })}
        />
      </fieldset>
      <div class="buttons">
        {apply}
        <button type="button" disabled={!read.rules} onClick={() => onApply({ ...read, rules: undefined })}>
          Back to the usual rules
        </button>
      </div>
    </>
  );
}
