/** The small pieces that every view is made of. */

import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import type { Failure } from '../engine/protocol.ts';
import type { Task } from '../engine/task.ts';
import formulas from '../formulas.json';
import { useScene } from '../state/scene.ts';
import { sentence } from '../words.ts';

export interface Parent {
  children?: ComponentChildren;
}

/** The weight w, set as a variable. */
export const W = (): JSX.Element => <var>w</var>;

/** Text with its variables in italics, and no line break beside an equals sign. */
export function typeset(text: string): ComponentChildren {
  const parts = text.replaceAll(' = ', '\u00a0=\u00a0').split(/(?<=^|[\s(])([buvw])(?=$|[\s),.;:])/);
  return parts.map((part, i) => (i % 2 === 1 ? <var key={i}>{part}</var> : part));
}

/** A paragraph of sentences that were worked out from a run. */
export function Prose({ children }: { children: string | (string | false)[] }): JSX.Element {
  return <p>{typeset([children].flat().filter(Boolean).join(' '))}</p>;
}

/** A formula of formulas.json, which is MathML by the time that it is bundled. Its parts wrap on a narrow screen. */
export function Formula({ name }: { name: keyof typeof formulas }): JSX.Element {
  return (
    <div class="formula">
      {formulas[name].map((part) => (
        <span key={part} dangerouslySetInnerHTML={{ __html: part }} />
      ))}
    </div>
  );
}

/** A view's heading and first words, which an embed leaves to its author. */
export function Intro({ title, children }: Parent & { title: ComponentChildren }): JSX.Element | null {
  return useScene().standalone ? (
    <header class="intro">
      <h1>{title}</h1>
      {children && <p>{children}</p>}
    </header>
  ) : null;
}

/** What is left out when only one figure of the view is shown. */
export function Surround({ children }: Parent): JSX.Element | null {
  return useScene().state.figure ? null : <>{children}</>;
}

export function Card({ title, children }: Parent & { title: string }): JSX.Element {
  return (
    <section class="figure">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function Notice({ tone = 'note', children }: Parent & { tone?: 'note' | 'fault' }): JSX.Element {
  return (
    <div class={`notice ${tone}`} role={tone === 'fault' ? 'alert' : undefined}>
      {children}
    </div>
  );
}

/** Where the page can ask the question itself, the message's advice about options is left out. */
export function causeOf({ message, reason, place, question }: Failure): string {
  if (!reason || !question) return message;
  return place ? `${place.text}: ${reason}` : reason;
}

export function FailureNotice({ failure, children }: Parent & { failure: Failure }): JSX.Element {
  return (
    <Notice tone="fault">
      <p>
        {sentence(causeOf(failure))}
        {failure.kind === 'internal' && ' This is a fault of colgen-lab, not of your file.'}
        {failure.name === 'EngineFault' && ' Its worker has been replaced, and what was found before is kept.'}
      </p>
      {children}
    </Notice>
  );
}

/** A wait with nothing to stop. It is shown only if it lasts. */
export function Pending({ children }: Parent): JSX.Element {
  return (
    <div class="pending" data-phase="running">
      {children}
    </div>
  );
}

/** The seconds since it appeared, once they are enough to wonder about. */
function Stopwatch(): JSX.Element | null {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const since = Date.now();
    const timer = setInterval(() => setSeconds(Math.round((Date.now() - since) / 1000)), 1000);
    return () => clearInterval(timer);
  }, []);
  return seconds < 3 ? null : <span>{seconds}&nbsp;s</span>;
}

interface ProgressProps {
  task: Task<unknown>;
  /** What is going on. */
  doing: string;
  /** The share that is done, if it is known. */
  share?: number;
}

/** A task's progress and its Stop button; afterwards, why it ended early. */
export function Progress({ task, doing, share }: ProgressProps): JSX.Element {
  // This button takes the place of Stop, so the second click of a double click would land on it.
  const again = (
    <button type="button" onClick={({ detail: clicks }) => clicks < 2 && task.restart()}>
      Run again
    </button>
  );
  return (
    <div class="progress" data-phase={task.phase}>
      {task.phase === 'running' && (
        <div class="bar">
          {share === undefined ? (
            <progress key="open" aria-label="Progress" />
          ) : (
            <progress value={share} aria-label="Progress" />
          )}
          <span>{doing}</span>
          <Stopwatch />
          <button type="button" onClick={task.stop}>
            Stop
          </button>
        </div>
      )}
      {task.phase === 'stopped' && (
        <div class="bar">
          <span role="status">Stopped.{task.value !== undefined && ' What was found so far is kept.'}</span>
          {again}
        </div>
      )}
      {task.failure && <FailureNotice failure={task.failure}>{again}</FailureNotice>}
    </div>
  );
}

interface FoldProps extends Parent {
  summary: ComponentChildren;
  class?: string;
  startOpen?: boolean;
}

/** A `<details>` whose content is made only when it is open. */
export function Fold({ summary, class: kind = '', startOpen = false, children }: FoldProps): JSX.Element {
  const [open, setOpen] = useState(startOpen);
  return (
    <details class={`fold ${kind}`} open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{summary}</summary>
      {open && children}
    </details>
  );
}

/** Content that may be wider than the screen. It takes the focus so that the keyboard can scroll it. */
export function Scroller({ label, children }: Parent & { label: string }): JSX.Element {
  return (
    <div class="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}

export function Dialog({ title, onClose, children }: Parent & { title: string; onClose(): void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => dialog.current!.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
      <div class="dialog-head">
        <h2 id={id}>{title}</h2>
        <button type="button" class="quiet" onClick={() => dialog.current!.close()}>
          Close
        </button>
      </div>
      {children}
    </dialog>
  );
}

export function Facts({ facts }: { facts: [name: string, value: ComponentChildren][] }): JSX.Element {
  return (
    <dl class="facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
