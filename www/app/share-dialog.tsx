/** Links, embeds and the one-file download. */

import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { digest, keyOf } from '../engine/key.ts';
import { holdsProgram } from '../engine/sandbox/program.ts';
import { useTask, type Control } from '../engine/task.ts';
import { download } from '../share/download.ts';
import { figureFileName, HOSTS } from '../share/snippets.ts';
import { standalonePage } from '../share/standalone.ts';
import { documentOf } from '../state/documents.ts';
import { pinned } from '../state/examples.ts';
import { omittedFiles, toFragment } from '../state/link.ts';
import { linked } from '../state/linked.ts';
import { CONTROLS, setOf, type ControlName, type State } from '../state/state.ts';
import { Check, Select, TextField } from '../ui/fields.tsx';
import { Dialog, Notice, Pending } from '../ui/parts.tsx';

const CONTROL_NAMES: Record<ControlName, string> = {
  instance: 'Choice of instance',
  settings: 'Settings',
  exports: 'Downloads',
};
const THEMES = [
  ['', 'As the reader prefers'],
  ['light', 'Light'],
  ['dark', 'Dark'],
] as const;

/** What each view needs of a state, besides its instance. A link carries nothing else, least of all an unused file. */
const NEEDS: Record<State['view'], (keyof State)[]> = {
  sweep: ['run', 'sweep'],
  solve: ['run'],
  steps: ['run', 'other', 'round', 'part', 'node', 'choices', 'branchingOnly'],
  pricer: ['added'],
  blocks: ['tried'],
  data: [],
  own: ['starter'],
  compare: ['compare', 'setFiles', 'a', 'b'],
  lessons: ['lesson', 'seed'],
};

function essence(whole: State): State {
  const state = pinned(whole);
  const unused = state.view === 'lessons' || (state.view === 'own' && !holdsProgram(state.files));
  const instanced = state.view === 'compare' ? setOf(state) === 'instance' : !unused;
  const keys = [...(instanced ? (['example', 'generate', 'files', 'read'] as const) : []), ...NEEDS[state.view]];
  return { view: state.view, ...Object.fromEntries(keys.map((key) => [key, state[key]])) };
}

/** A frame's height for hosts that do not resize it: that of the figure on screen, and room for its settings. */
function heightOf({ figure }: State): number {
  const shown = document.querySelector<HTMLElement>(figure ? `[data-figure="${CSS.escape(figure)}"]` : '.stage');
  return Math.min(1200, 10 * Math.ceil(((shown?.offsetHeight ?? 600) + (figure ? 100 : -100)) / 10));
}

function Copyable({ label, text, rows }: { label: string; text: string; rows: number }): JSX.Element {
  const field = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState({ text: '', words: '' });
  const copy = async (): Promise<void> => {
    field.current!.select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ text, words: 'Copied.' });
    } catch {
      setOutcome({ text, words: 'It is selected: press Ctrl+C to copy it.' });
    }
  };
  return (
    <>
      <textarea ref={field} aria-label={label} readOnly rows={rows} value={text} />
      <div class="buttons">
        <button type="button" onClick={copy}>
          Copy the {label.toLowerCase()}
        </button>
        <span role="status">{outcome.text === text && outcome.words}</span>
      </div>
    </>
  );
}

async function findLink(state: State, { report }: Control<State>): Promise<void> {
  report(await linked(state));
}

export function ShareDialog({ state, onClose }: { state: State; onClose(): void }): JSX.Element {
  const { value: shown } = useTask(findLink, essence(state));
  if (!shown) return <Pending>Reading…</Pending>;
  const unfinished = shown.files && documentOf(state.doc)?.fault;
  return unfinished ? (
    <Dialog title="Link or embed" onClose={onClose}>
      <Notice tone="fault">{unfinished} Correct that first, so that there is an instance to share.</Notice>
    </Dialog>
  ) : (
    <Sharing state={state} shown={shown} onClose={onClose} />
  );
}

/** `shown` is the part of `state` that goes into the link. */
function Sharing({ state, shown, onClose }: { state: State; shown: State; onClose(): void }): JSX.Element {
  const [host, setHost] = useState(0);
  const [controls, setControls] = useState<ControlName[]>(state.controls ?? ['settings']);
  const [theme, setTheme] = useState<State['theme'] | ''>('light');
  const [bare, setBare] = useState(state.figure !== undefined);
  const fileName = figureFileName(state.figure ?? state.view, digest(new TextEncoder().encode(keyOf(shown))));
  const tooBig = omittedFiles(shown) !== null;
  const here = location.href.split('#')[0];
  const [hosted, setHosted] = useState(tooBig ? fileName : here);
  const [keepsFile, setKeepsFile] = useState(tooBig);
  const [paths, setPaths] = useState<Record<number, string>>({});
  const file = keepsFile ? HOSTS[host].file : undefined;
  const address = file ? paths[host] || file.folder + fileName : hosted;
  const setAddress = (text: string): void => (file ? setPaths({ ...paths, [host]: text }) : setHosted(text || here));

  const [height] = useState(() => heightOf(state));

  const look = { embed: true, figure: state.figure, controls, theme: theme || undefined };
  const embed: State = { ...shown, ...look };
  // A fragment without a version adds to the state that is inside the downloaded file.
  const fragment = tooBig ? toFragment({ view: state.view, ...look }).replace(/^v=\d+&/, '') : toFragment(embed);
  const embedding = { url: `${address}#${fragment}`, fragment: toFragment({ ...embed, embed: false }, 'file'), height };
  const local = /^(file:|https?:\/\/(localhost|127\.0\.0\.1)[:/])/.test(address);
  const save = (): void => download(fileName, standalonePage(toFragment(bare ? embed : shown, 'file')));
  const toggle = (name: ControlName, on: boolean): void =>
    setControls(CONTROLS.filter((each) => (each === name ? on : controls.includes(each))));

  return (
    <Dialog title={state.figure ? 'Share this figure' : 'Share this view'} onClose={onClose}>
      <h3>Link</h3>
      {tooBig ? (
        <Notice>
          This instance is too big for a link. Download the HTML file below, which holds it, and share or host that.
        </Notice>
      ) : (
        <Copyable label="Link" rows={2} text={`${hosted}#${toFragment(shown)}`} />
      )}

      <h3>Embed</h3>
      <div class="controls">
        <Select label="In" options={HOSTS.map(({ name }, i) => [i, name] as const)} value={host} onChange={setHost} />
        <Select label="Colours" options={THEMES} value={theme ?? ''} onChange={setTheme} />
        <TextField
          label="Address of the page"
          wide
          value={address}
          onCommit={(text) => setAddress(text.split('#')[0])}
        />
        {HOSTS[host].file && <Check label="Use the downloaded file" checked={keepsFile} onChange={setKeepsFile} />}
      </div>
      <fieldset class="controls">
        <legend>Controls for the reader</legend>
        {CONTROLS.map((name) => (
          <Check
            key={name}
            label={CONTROL_NAMES[name]}
            checked={controls.includes(name)}
            onChange={(on) => toggle(name, on)}
          />
        ))}
      </fieldset>
      <Copyable label="Snippet" rows={4} text={HOSTS[host].snippet(embedding)} />
      <p class="hint">
        {HOSTS[host].advice} {file?.advice}{' '}
        {local &&
          'The address above works only on this computer: put the page on any web server, and enter its address.'}
      </p>

      <h3>File</h3>
      <div class="controls">
        <button type="button" class="primary" onClick={save}>
          Download this as one HTML file
        </button>
        <Check label="Without the page around it" checked={bare} onChange={setBare} />
      </div>
      <p class="hint">The file holds the solver, the instance and the settings, and works without a network.</p>
    </Dialog>
  );
}
