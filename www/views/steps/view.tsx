/** A run, round by round, or two runs side by side. A run that goes on past the root has its tree below. */

import type { JSX } from 'preact';
import { useCallback } from 'preact/hooks';
import { fileStem } from '../../share/download.ts';
import { pinned } from '../../state/examples.ts';
import { useScene } from '../../state/scene.ts';
import { Figure } from '../../ui/figure.tsx';
import { LpButton } from '../../ui/lp-button.tsx';
import { Intro, Notice, Progress, Surround } from '../../ui/parts.tsx';
import { describe } from '../../ui/settings.tsx';
import type { Grid } from '../../ui/table.tsx';
import { capital, sentence, termsOf } from '../../words.ts';
import { ChartedRun } from '../sweep/charted-run.tsx';
import type { ViewProps } from '../view.ts';
import { axesOf, historyGrid } from './bounds.tsx';
import { Player } from './player.tsx';
import { useReplay, type Replay } from './replay.ts';
import { PARTS, RoundPanels } from './round.tsx';
import { pastTheRoot, stepped, StepSettings } from './settings.tsx';
import { TreeFigure } from './tree/figure.tsx';

function roundsGrid(replays: Replay[]): Grid {
  const grids = replays.map(({ trace }) => historyGrid(trace?.history ?? [], trace?.ownBounds ?? []));
  return {
    columns: ['Run', ...grids[0].columns],
    rows: grids.flatMap(({ rows }, i) => rows.map((row) => [describe(replays[i].settings), ...row])),
  };
}

function runName({ settings, trace }: Replay, wanted: number): string {
  const ended = trace?.result && wanted > trace.history.length ? ` (ended in round ${trace.history.length})` : '';
  return capital(describe(settings)).replace(/^W =/, 'w =') + ended;
}

function titleOf([{ settings }, second]: Replay[]): string {
  if (second) return 'Two runs';
  const details = describe({ ...settings, method: 'root' });
  return (
    (settings.method === 'root' ? 'Column generation' : 'At the root') + (details === 'plain' ? '' : `, ${details}`)
  );
}

export function StepsView({ subject, reading }: ViewProps): JSX.Element {
  const { instance, problem } = reading;
  const { state, update, offers, standalone } = useScene();
  const terms = termsOf(reading);
  const wanted = state.round ?? 1;
  const first = useReplay(subject, stepped(state.run, problem, state.branchingOnly), wanted)!;
  const second = useReplay(subject, state.other ? stepped(state.other, problem, state.branchingOnly) : null, wanted);
  const replays = second ? [first, second] : [first];
  const axes = axesOf(replays.map(({ trace }) => trace?.history ?? []));
  const { rounds } = axes;
  // Part by part, the tree would give the answer away before the last round is revealed.
  const treeIsDue = state.part === undefined || !!state.figure || (state.part === PARTS.bounds && wanted >= rounds);
  const go = useCallback((round: number) => update({ round }, 'adjust'), [update]);
  const awaited = replays.find(({ task }) => task.phase !== 'done') ?? first;
  const result = first.trace?.result;
  const searches = first.settings.method === 'branch-and-price';
  const unproven = result && result.status !== 'optimal' && result.status !== 'infeasible';

  return (
    <>
      <div class="steps-head">
        <Intro title="Step through a run">Use the buttons, the arrow keys or the space bar.</Intro>
        <div class="toolbar">
          <StepSettings instance={instance} />
        </div>
      </div>
      <ChartedRun subject={subject} settings={first.settings} />
      {result && rounds === 0 && (
        <Notice>
          There are no rounds to show. {sentence(result.reason ?? 'the run ended before its first round')}
        </Notice>
      )}
      {rounds > 0 && (
        <Figure
          id="rounds"
          title={titleOf(replays)}
          tools={
            <Player
              round={Math.min(wanted, rounds)}
              rounds={rounds}
              growing={replays.some(({ growing }) => growing)}
              ready={replays.every(({ ready }) => ready)}
            />
          }
          grid={() => roundsGrid(replays)}
        >
          <div class={second ? 'runs pair' : 'runs one'}>
            {replays.map((replay, i) => (
              <RoundPanels
                key={i}
                instance={instance}
                terms={terms}
                replay={replay}
                axes={axes}
                revealed={state.part}
                heading={second ? runName(replay, wanted) : undefined}
                go={go}
              />
            ))}
          </div>
        </Figure>
      )}
      <Progress task={awaited.task} doing={rounds > 0 ? 'The run goes on' : 'Starting the run'} />
      {searches && treeIsDue && <TreeFigure subject={subject} instance={instance} replay={first} terms={terms} />}
      {first.round && (
        <Surround>
          <div class="buttons">
            {!searches && unproven && offers('settings') && (
              <button type="button" onClick={() => update(pastTheRoot(state, true))}>
                Search on for a proof
              </button>
            )}
            {standalone && (
              <button
                type="button"
                onClick={() =>
                  update({ view: 'solve', run: stepped(state.run, problem), example: pinned(state).example })
                }
              >
                See this run’s solution
              </button>
            )}
            {offers('exports') && (
              <LpButton
                subject={subject}
                options={{ ...first.settings, round: first.round.round }}
                name={`${fileStem(instance.name)}-round-${first.round.round}`}
              >
                This round’s master (LP file)
              </LpButton>
            )}
          </div>
        </Surround>
      )}
    </>
  );
}
