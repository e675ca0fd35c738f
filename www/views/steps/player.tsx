/** Play, pause, step and scrub. */

import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useScene } from '../../state/scene.ts';

interface PlayerProps {
  round: number;
  rounds: number;
  /** The round on screen is the one asked for, so playing may go on. */
  ready: boolean;
  go(round: number): void;
}

const ICONS = {
  First: 'M3 3h2v10H3zM13 3v10L6 8z',
  Back: 'M11.5 3v10l-7-5z',
  Next: 'M4.5 3v10l7-5z',
  Last: 'M11 3h2v10h-2zM3 3v10l7-5z',
};

/** A short run is played slowly enough to read; a long one faster. */
const pauseMs = (rounds: number): number => Math.max(150, Math.min(1500, 20_000 / rounds));

export function Player({ round, rounds, ready, go }: PlayerProps): JSX.Element {
  const [wanted, setPlaying] = useState(false);
  const playing = wanted && round < rounds;
  const element = useRef<HTMLDivElement>(null);
  const { standalone, state } = useScene();

  const jump = (target: number): void => {
    setPlaying(false);
    go(Math.max(1, Math.min(rounds, target)));
  };
  const toggle = (): void => {
    if (round >= rounds) go(1);
    setPlaying(!playing);
  };

  useEffect(() => {
    if (!playing || !ready) return;
    const timer = setTimeout(() => go(round + 1), pauseMs(rounds));
    return () => clearTimeout(timer);
  }, [playing, ready, round, rounds, go]);

  // Alone on a page the keys work anywhere; among other figures, only while the focus is in this one.
  useLayoutEffect(() => {
    const everywhere = (standalone || state.embed) && element.current!.getRootNode() === document;
    const scope: EventTarget = everywhere ? document : element.current!.closest('figure')!;
    const targets: Record<string, number> = { ArrowLeft: round - 1, ArrowRight: round + 1, Home: 1, End: rounds };
    const press = (event: KeyboardEvent): void => {
      const within = (selector: string): boolean => event.target instanceof Element && !!event.target.closest(selector);
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      if (within('input:not([type=range]), select, textarea, dialog, .scroller')) return;
      if (event.key in targets) jump(targets[event.key]);
      else if (event.key === ' ' && !within('button, summary, a')) toggle();
      else return;
      event.preventDefault();
      event.stopPropagation();
    };
    scope.addEventListener('keydown', press as EventListener);
    return () => scope.removeEventListener('keydown', press as EventListener);
  });

  const step = (name: keyof typeof ICONS, target: number): JSX.Element => (
    <button
      type="button"
      class="icon"
      aria-label={name}
      title={name}
      aria-disabled={target === round}
      onClick={() => jump(target)}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={ICONS[name]} />
      </svg>
    </button>
  );
  return (
    <div class="player" ref={element} role="group" aria-label="Rounds">
      <button type="button" class="primary" onClick={toggle}>
        {playing ? 'Pause' : 'Play'}
      </button>
      {step('First', 1)}
      {step('Back', Math.max(1, round - 1))}
      {step('Next', Math.min(rounds, round + 1))}
      {step('Last', rounds)}
      <input
        type="range"
        aria-label="Round"
        min={1}
        max={rounds}
        value={round}
        onInput={(event) => jump(event.currentTarget.valueAsNumber)}
      />
      <b>
        Round {round} of {rounds}
      </b>
    </div>
  );
}
