/** Solves the instance, and shows the answer as it improves. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Result, SavedRun, Settings } from '../../api/types.ts';
import { SolutionFigure } from '../../draw/solution.tsx';
import { Cache } from '../../engine/cache.ts';
import { keyOf } from '../../engine/key.ts';
import { request, useCall, useTask } from '../../engine/task.ts';
import { download, fileStem } from '../../share/download.ts';
import { pinned, titleOf } from '../../state/examples.ts';
import { useScene } from '../../state/scene.ts';
import { Controls } from '../../ui/controls.tsx';
import { Select } from '../../ui/fields.tsx';
import { LpButton } from '../../ui/lp-button.tsx';
import { Fold, Intro, Notice, Progress, Surround } from '../../ui/parts.tsx';
import { RunNotes } from '../../ui/run-notes.tsx';
import { applicable, methodOptions, SettingFields, settingNames, type SettingName } from '../../ui/settings.tsx';
import { count, termsOf } from '../../words.ts';
import { OriginsFigure } from '../compare/origins.tsx';
import { ChartedRun } from '../sweep/charted-run.tsx';
import type { ViewProps } from '../view.ts';
import { CertificateFigure } from './certificate.tsx';
import { runSolve, unfinished, type Solving } from './run.ts';
import { ClosingFigure, isWorthDrawing, TreeFigure } from './search.tsx';
import type { Finding } from './story.ts';
import { RunFacts, Verdict } from './verdict.tsx';

/** After a run this short, or on any machine after a root run this small, Γ and κ are worked out unasked. */
const QUICK_SECONDS = 1;
const FEW_COLUMNS = 200;

const lastRuns = new Cache(5);

interface AnswerProps extends ViewProps {
  settings: Settings;
  result: Result;
}

function SolveSettings({ reading: { problem }, settings }: Pick<AnswerProps, 'reading' | 'settings'>): JSX.Element {
  const { state, update } = useScene();
  const names = settingNames(problem, settings.method!);
  const first = (name: SettingName): boolean => name === (names.includes('w') ? 'w' : 'extraAtEnd');
  const fields = (shown: SettingName[]): JSX.Element => (
    <SettingFields names={shown} settings={state.run} onChange={(run) => update({ run })} />
  );
  return (
    <Controls more={fields(names.filter((name) => !first(name)))}>
      <Select
        label="Method"
        options={methodOptions(problem)}
        value={settings.method!}
        onChange={(method) => update({ run: { ...state.run, method } })}
      />
      {fields(names.filter(first))}
    </Controls>
  );
}

/** Γ and κ need the optimum, so the run is made again with a reference. */
function Split({ subject, reading, settings, result, seconds }: AnswerProps & { seconds: number | null }): JSX.Element {
  const [asked, ask] = useState(false);
  const open = seconds !== null && result.certificate!.gamma === null;
  const small = result.method === 'root' && result.columns <= FEW_COLUMNS;
  const wanted = open && (asked || small || seconds < QUICK_SECONDS);
  const reference = useCall(wanted ? request('reference', subject) : null);
  const known = reference.value?.proven ? reference.value : null;
  const again = useCall(known && request('solve', subject, { ...settings, reference: known }));
  const measured = again.value?.objective === result.objective ? again.value.certificate : null;
  return (
    <CertificateFigure
      certificate={measured ?? result.certificate!}
      objective={result.objective!}
      optimal={result.status === 'optimal'}
      terms={termsOf(reading)}
    >
      {open && !wanted && (
        <button type="button" onClick={() => ask(true)}>
          Work out how much of the gap is unavoidable
        </button>
      )}
      {wanted && <Progress task={known ? again : reference} doing="Looking for the optimum" />}
      {reference.value && !known && (
        <span class="hint">
          The unavoidable part of the gap is not known, since the optimum could not be proven quickly.
        </span>
      )}
    </CertificateFigure>
  );
}

/** The bounds and the certificate. Whoever asks for the exact answer wants the plan, so then they are folded away. */
function Evidence(props: AnswerProps & { seconds: number | null }): JSX.Element {
  const { state } = useScene();
  const { result, reading } = props;
  const figures = result.certificate && (
    <>
      <Split {...props} />
      {result.method === 'root' && <OriginsFigure runs={[{ name: 'This run', result }]} />}
    </>
  );
  if (state.figure) return <>{figures}</>;
  return (
    <Fold summary="The bound, and where the gap comes from" class="evidence" startOpen={result.method !== 'exact'}>
      <RunFacts result={result} terms={termsOf(reading)} />
      {figures}
    </Fold>
  );
}

function Actions({ subject, reading: { instance }, settings, result }: AnswerProps): JSX.Element {
  const { state, update, offers, standalone } = useScene();
  const name = fileStem(instance.name);
  const saved: SavedRun = { format: 'colgen-lab/run', version: 1, instance, options: settings, result };
  const go = (view: 'sweep' | 'steps', label: string): JSX.Element => (
    <button type="button" onClick={() => update({ view, example: pinned(state).example })}>
      {label}
    </button>
  );
  return (
    <div class="buttons">
      {standalone && go('sweep', 'Chart against w')}
      {standalone && go('steps', 'Step through a run')}
      {offers('exports') && (
        <>
          {instance.problem !== 'custom' && (
            <button type="button" onClick={() => download(`${name}-run.json`, JSON.stringify(saved))}>
              Save the run (JSON)
            </button>
          )}
          <LpButton subject={subject} options={{ ...settings, method: 'root' }} name={`${name}-master`}>
            Root master (LP file)
          </LpButton>
        </>
      )}
    </div>
  );
}

function doing(solving: Solving | undefined): string {
  if (solving?.nodeCount) return `Searching: ${count(solving.nodeCount, 'node')}`;
  return solving?.round ? `Generating columns: round ${solving.round}` : 'Solving';
}

function Search({ solving, reading }: { solving: Solving } & Pick<ViewProps, 'reading'>): JSX.Element | null {
  const { state } = useScene();
  const tree = solving.nodes.length > 1 || state.figure === 'tree';
  const closing = isWorthDrawing(solving.timeline) || state.figure === 'closing';
  if (!tree && !closing) return null;
  return (
    <div class={tree && closing && !state.figure ? 'pair' : ''}>
      {closing && <ClosingFigure timeline={solving.timeline} terms={termsOf(reading)} />}
      {tree && <TreeFigure nodes={solving.nodes} total={solving.nodeCount} />}
    </div>
  );
}

export function SolveView({ subject, reading }: ViewProps): JSX.Element {
  const { state, update } = useScene();
  const { instance, problem } = reading;
  const terms = termsOf(reading);
  // A saved run shows its own result until a setting is touched.
  const saved = state.run || Object.keys(subject.read).length > 0 ? null : reading.saved;
  const chosen = saved ? { ...saved.options, method: saved.result.method } : state.run;
  const settings = applicable(chosen, problem, chosen?.method ?? methodOptions(problem)[0][0]);
  const task = useTask(runSolve, saved ? null : { subject, settings, maximise: terms.maximise }, lastRuns);
  // The bounds and columns of a pricer that was found at fault are worth nothing.
  const solving = problem === 'custom' && task.failure ? undefined : task.value;
  const running = !saved && task.phase === 'running';
  const result = saved?.result ?? (solving && (task.phase === 'done' ? solving.result : unfinished(solving, !running)));
  const answer = result && { subject, reading, settings, result };
  const finding: Finding | undefined =
    result ??
    (solving && {
      status: 'unknown',
      objective: null,
      bound: solving.bound,
      limit: task.phase === 'stopped' ? 'stop' : null,
    });
  const seconds = task.phase === 'done' ? solving!.timeline.at(-1)!.seconds : null;

  // While a long search runs, its progress is what there is to watch.
  const searchFirst = solving !== undefined && solving.timeline.at(-1)!.seconds > QUICK_SECONDS;
  const searched = searchFirst || settings.method !== 'root' || state.figure !== undefined;
  const search = searched && solving && solving.bound !== null && <Search solving={solving} reading={reading} />;

  return (
    <>
      <Intro title={`Solve: ${titleOf(state, instance)}`} />
      {saved ? (
        <Notice>
          <p>This is the result as it was saved in the file. It has not been checked again.</p>
          <button type="button" onClick={() => update({ run: settings })}>
            Solve again with its settings
          </button>
        </Notice>
      ) : (
        <div class="toolbar">
          <SolveSettings reading={reading} settings={settings} />
          <Progress task={task} doing={doing(solving)} />
        </div>
      )}
      <ChartedRun subject={subject} settings={settings} />
      {finding && !(state.figure && (result?.solution || !result)) && (
        <Verdict subject={subject} reading={reading} finding={finding} running={running} />
      )}
      <Surround>{!saved && <RunNotes reading={reading} results={[result]} />}</Surround>
      {searchFirst && search}
      {result?.solution && <SolutionFigure instance={instance} solution={result.solution} />}
      <Surround>{answer && !running && <Actions {...answer} />}</Surround>
      {answer && <Evidence key={keyOf([subject, settings])} {...answer} seconds={seconds} />}
      {!searchFirst && search}
    </>
  );
}
