/** What the engine concludes from an experiment, and where its runs came from. */

import type { JSX } from 'preact';
import { typeset } from '../../ui/parts.tsx';
import { count, num } from '../../words.ts';

/** Often the LP's solution is the optimum too, and the second sentence would only repeat the first. */
function briefly(sentence: string, first: string): string {
  const repeats = sentence.replaceAll('the LP optimum', 'the optimum') === first;
  return repeats ? 'The same holds for the LP optimum.' : sentence;
}

/** The first sentence stands out. It waits for all the runs, since a verdict on half of them may not last. */
export function Conclusion({ sentences, running }: { sentences: string[]; running: boolean }): JSX.Element {
  const [first = '', ...others] = sentences;
  const rest = others.map((sentence) => briefly(sentence, first));
  return (
    <p class="conclusion" role="status">
      {running ? (
        <span class="hint">The verdict comes when the runs are in, since one run alone may be luck.</span>
      ) : (
        <>
          <strong>{typeset(first)}</strong> {typeset(rest.join(' '))}
        </>
      )}
    </p>
  );
}

interface StampProps {
  names: string[];
  seeds: number[];
  version: string | undefined;
}

/** The line under an exported picture that lets its reader repeat it. */
export function Stamp({ names, seeds, version = '' }: StampProps): JSX.Element | null {
  if (seeds.length === 0) return null;
  const [low, high] = [seeds.reduce((a, b) => Math.min(a, b)), seeds.reduce((a, b) => Math.max(a, b))];
  const instances = names.length > 1 ? `${count(names.length, 'instance')}, ${names[0]} to ${names.at(-1)}` : names[0];
  return (
    <p class="hint stamp">
      {instances}; {low === high ? `seed ${num(low)}` : `seeds ${num(low)} to ${num(high)}`}; colgen-lab {version}
    </p>
  );
}
