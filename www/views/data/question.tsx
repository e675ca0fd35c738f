/** A question about a file, and the means to answer it: a button for each choice, or fields to type in. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CrewInstance, Question, Reading, ReadOptions } from '../../api/types.ts';
import { Check, LiveField } from '../../ui/fields.tsx';
import { Fold } from '../../ui/parts.tsx';
import { capital, quoting } from '../../words.ts';

type Option = keyof ReadOptions;

const OFFSETS_HINT = 'Minutes ahead of UTC, such as JFK -300, LAX -480';
export const KERF_HINT = 'The width of a cut';
export const TRIM_HINT = 'Lost at each end';

/** The options that can be typed in. */
const FIELDS: Partial<Record<Option, { label: string; hint?: string; placeholder?: string }>> = {
  stock: { label: 'Stock length', hint: "Such as 2400, 6 m or 8'" },
  kerf: { label: 'Saw kerf', hint: KERF_HINT, placeholder: 'none' },
  trim: { label: 'End trim', hint: TRIM_HINT, placeholder: 'none' },
  crews: { label: 'Number of crews' },
  index: { label: 'Which problem, from 1' },
  year: { label: 'Year of the first date' },
  capScenario: { label: 'Cap scenario, or 0 for none' },
  bases: { label: 'Bases', hint: 'Airports, with commas between them' },
  offsets: { label: 'Airport offsets', hint: OFFSETS_HINT },
};

/** `JFK -300, LAX -480` as offsets in minutes; null if the text is not of that form. */
function parseOffsets(text: string): Record<string, number> | null {
  const pairs = text
    .split(/[,;]/)
    .filter((part) => part.trim())
    .map((part) => /^\s*(.+?)[\s=:]+([+-]?\d+)\s*$/.exec(part.replace('−', '-')));
  return pairs.every((pair) => pair !== null)
    ? Object.fromEntries(pairs.map(([, code, minutes]) => [code, Number(minutes)]))
    : null;
}

/** Text that is not of the option's form is passed on as it is, for the engine to refuse. */
function valueOf(option: Option, text: string): unknown {
  if (option === 'bases') return text.split(/\s*[,;]\s*/).filter(Boolean);
  if (option === 'offsets') return parseOffsets(text) ?? text;
  return ['crews', 'index', 'capScenario', 'year'].includes(option) && /^\d+$/.test(text) ? Number(text) : text;
}

interface AnswerProps {
  /** Called with the options to add to the present ones. */
  answer(read: ReadOptions): void;
}

/** A field for each of `options`. One that is left empty stays as it was. */
export function TypedAnswer({ options, answer }: AnswerProps & { options: Option[] }): JSX.Element {
  const [texts, setTexts] = useState<Partial<Record<Option, string>>>({});
  const submit = (): void => {
    const given = options.filter((option) => texts[option]?.trim());
    answer(Object.fromEntries(given.map((option) => [option, valueOf(option, texts[option]!.trim())])));
  };
  return (
    <div class="controls hinted">
      {options.map((option) => (
        <LiveField
          key={option}
          {...FIELDS[option]!}
          wide={option === 'bases' || option === 'offsets'}
          value={texts[option] ?? ''}
          onInput={(text) => setTexts((before) => ({ ...before, [option]: text }))}
          onEnter={submit}
        />
      ))}
      <button type="button" class="primary" onClick={submit}>
        Use this
      </button>
    </div>
  );
}

const SAW: Option[] = ['stock', 'kerf', 'trim'];

/** Among more airports than this, typing a name is quicker than finding it. */
const MAX_AIRPORTS = 60;

/** Any set of airports, beside the few that are proposed. */
function BasesAnswer({ instance: { legs }, answer }: AnswerProps & { instance: CrewInstance }): JSX.Element {
  const [bases, setBases] = useState<string[]>([]);
  const airports = [...new Set(legs.flatMap(({ from, to }) => [from, to]))].sort();
  if (airports.length > MAX_AIRPORTS) return <TypedAnswer options={['bases']} answer={answer} />;
  const toggle = (airport: string, checked: boolean): void =>
    setBases(checked ? [...bases, airport] : bases.filter((base) => base !== airport));
  return (
    <Fold summary="Choose other bases">
      <div class="controls">
        {airports.map((airport) => (
          <Check
            key={airport}
            label={airport}
            checked={bases.includes(airport)}
            onChange={(on) => toggle(airport, on)}
          />
        ))}
        <button type="button" disabled={bases.length === 0} onClick={() => answer({ bases })}>
          Use these bases
        </button>
      </div>
    </Fold>
  );
}

interface QuestionProps extends AnswerProps {
  question: Question;
  /** What the first choice comes to, if that is known. */
  reading?: Reading;
}

export function Answer({ question: { option, choices }, reading, answer }: QuestionProps): JSX.Element {
  const isTyped = option in FIELDS && (choices.length === 0 || option === 'offsets' || option === 'year');
  return (
    <>
      {choices.length > 0 && (
        <div class="buttons choices">
          {choices.map(({ label, options }, place) => (
            <button
              key={place}
              type="button"
              class={place === 0 ? 'primary' : undefined}
              onClick={() => answer(options)}
            >
              {capital(quoting(label))}
            </button>
          ))}
        </div>
      )}
      {/* Whoever has to give the stock has a saw as well, and a plan without its kerf may not fit. */}
      {isTyped && <TypedAnswer options={SAW.includes(option) ? SAW : [option]} answer={answer} />}
      {option === 'bases' && reading?.instance.problem === 'crew' && (
        <BasesAnswer instance={reading.instance} answer={answer} />
      )}
    </>
  );
}
