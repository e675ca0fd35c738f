/** A problem of the user's own: its code, its data, and Run. It also stands in for any view whose code has yet to be run. */

import type { JSX } from 'preact';
import { useEffect, useId, useMemo, useRef, useState } from 'preact/hooks';
import type { NamedFile } from '../../api/types.ts';
import { approve, holdsProgram, isApproved, isScript, programOf } from '../../engine/sandbox/program.ts';
import { watchers, type Output } from '../../engine/sandbox/run.ts';
import { download, fileStem } from '../../share/download.ts';
import { addDocument, documentOf, documents } from '../../state/documents.ts';
import { readFiles } from '../../state/files.ts';
import { useDocument, useScene } from '../../state/scene.ts';
import { NEW_INSTANCE, type View } from '../../state/state.ts';
import { storageRevision, useStorage } from '../../state/storage.ts';
import { opening } from '../../state/work.ts';
import { FileButton, TextField } from '../../ui/fields.tsx';
import { Intro, Notice } from '../../ui/parts.tsx';
import { sentence } from '../../words.ts';
import { Editor } from './editor.tsx';
import { shownFiles, STARTERS, withCode, withData, withOpened } from './files.ts';
import { Reference, Tutorial } from './reference.tsx';

/** A text box that holds more than this is too slow to type in. */
const MAX_EDITED_DATA = 500_000;

const ONWARD: [View, string][] = [
  ['steps', 'Step through a run'],
  ['pricer', 'Be the pricer'],
  ['sweep', 'Chart against w'],
  ['solve', 'Solve with other settings'],
];

function StarterPicker({ code }: { code: string }): JSX.Element {
  const { state, update } = useScene();
  useStorage(storageRevision);
  const starter = STARTERS.find((each) => each.code === code);
  const kept = documents().filter(({ files }) => holdsProgram(files));
  const open = kept.find(({ id }) => id === state.doc);
  const choose = (id: string): void => {
    const doc = documentOf(id);
    if (doc) update(opening(doc));
    else if (id) update({ ...NEW_INSTANCE, starter: id });
  };
  const options = (list: { id: string; title: string }[]): JSX.Element[] =>
    list.map(({ id, title }) => (
      <option key={id} value={id}>
        {title}
      </option>
    ));
  return (
    <label class="picker">
      <span>Start from</span>
      <select value={open?.id ?? starter?.id ?? ''} onChange={({ currentTarget }) => choose(currentTarget.value)}>
        {!open && !starter && <option value="">The code of this link</option>}
        {options(STARTERS)}
        {kept.length > 0 && (
          <optgroup label="Your work">{options(kept.map(({ id, name }) => ({ id, title: name })))}</optgroup>
        )}
      </select>
    </label>
  );
}

/** What the last run of this very code printed, and where it failed. */
function useOutput(code: string): Output | undefined {
  const [heard, hear] = useState<{ code: string; output: Output }>();
  useEffect(() => {
    const watcher = (ran: string, output: Output): void => void (ran === code && hear({ code, output }));
    watchers.add(watcher);
    return () => void watchers.delete(watcher);
  }, [code]);
  return heard && { ...heard.output, line: heard.code === code ? heard.output.line : null };
}

export function OwnView(): JSX.Element {
  const { state, update, standalone, offers, share, Inset } = useScene();
  const files = shownFiles(state);
  const { code, data } = useMemo(() => programOf(files), [files]);
  const [run, setRun] = useState<{ files: NamedFile[]; number: number }>();
  const [fault, setFault] = useState('');
  const [arrived] = useState(files);
  const { doc, edit } = useDocument();
  const output = useOutput(code);
  const answer = useRef<HTMLDivElement>(null);
  const hint = useId();

  const change = (changed: NamedFile[], name?: string): void => {
    const source = STARTERS.find((starter) => starter.code === code)?.title ?? files.find(isScript)!.name;
    const start = { name: name ?? `${source}, edited`, files: changed, read: {} };
    // An instance that was open before the first edit stays as it is.
    if (holdsProgram(state.files)) edit({ files: changed, ...(name && doc && { name }) }, start);
    else update(opening(addDocument(start.name, start)), state.files ? 'visit' : 'adjust');
  };
  const named = holdsProgram(state.files) ? doc?.name : undefined;
  const save = (file: NamedFile | undefined, text: string): void => {
    const name = file?.name ?? 'data.txt';
    download(named ? fileStem(named) + (/\.\w+$/.exec(name)?.[0] ?? '') : name, text);
  };
  const open = async (chosen: File[]): Promise<void> => {
    try {
      // What is opened replaces the code or the data, so it makes a document of its own.
      const opened = await readFiles(chosen);
      const name = (opened.find(isScript) ?? opened[0]).name;
      update(opening(addDocument(name, { files: withOpened(files, opened), read: {} })));
      setFault('');
    } catch (error) {
      setFault((error as Error).message);
    }
  };
  const start = (): void => {
    approve(files);
    // The update also lets a view that was waiting for this click take over.
    update(holdsProgram(state.files) ? {} : { ...NEW_INSTANCE, files });
    setRun({ files, number: (run?.number ?? 0) + 1 });
  };
  useEffect(() => answer.current?.scrollIntoView({ block: 'nearest' }), [run]);
  const drop = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop') void open([...event.dataTransfer.files]);
  };

  const isCurrent = run?.files === files;
  const foreign = files === arrived && !isApproved(files) && !STARTERS.some((starter) => starter.code === code);
  const waiting = state.view !== 'own' && !isApproved(files);
  return (
    <div class="own" onDragOver={drop} onDrop={drop}>
      <Intro title="Your problem">
        Give the master’s rows and write the pricer, in JavaScript. The loop, the bounds, the search and the proof come
        with it, and so do Step through and Sweep. If this is your first, open the tutorial under the code.
      </Intro>
      {(foreign || waiting) && (
        <Notice>
          This code has not been run. It runs when you press Run, in a sandbox with no network and no access to this
          site’s data. What it shows is only as true as the code.
        </Notice>
      )}
      <div class="instance-row">
        {(standalone || offers('instance')) && <StarterPicker code={code} />}
        {standalone && (
          <TextField
            label="Name"
            value={named ?? ''}
            placeholder="Not saved yet"
            onCommit={(name) => void (name && change(files, name))}
          />
        )}
        <div class="buttons">
          <button type="button" class="primary" onClick={start}>
            Run
          </button>
          <FileButton label="Open code or data" onFiles={open} />
          {offers('exports') && (
            <>
              <button type="button" onClick={() => save(files.find(isScript), code)}>
                Save the code
              </button>
              <button
                type="button"
                onClick={() =>
                  save(
                    files.find((file) => !isScript(file)),
                    data,
                  )
                }
              >
                Save the data
              </button>
            </>
          )}
        </div>
      </div>
      {fault && <Notice tone="fault">{fault}</Notice>}
      <div class="own-panes">
        <div class="field">
          <span>Code</span>
          <Editor
            code={code}
            faultyLine={output?.line ?? null}
            describedBy={hint}
            onChange={(text) => change(withCode(files, text))}
            onRun={start}
          />
          <small id={hint}>Ctrl+Enter or ⌘+Enter runs it. Escape and then Tab leaves the editor.</small>
        </div>
        <label class="field">
          <span>Data</span>
          <textarea
            wrap="off"
            spellcheck={false}
            readOnly={data.length > MAX_EDITED_DATA}
            value={data.slice(0, MAX_EDITED_DATA)}
            onInput={({ currentTarget }) => change(withData(files, currentTarget.value))}
          />
          <small>
            {data.length > MAX_EDITED_DATA ? 'Only the start is shown.' : 'The text that problem(data) gets.'}
          </small>
        </label>
      </div>
      <Reference />
      {standalone && <Tutorial />}
      {run && (
        <div class="own-answer" ref={answer}>
          {!isCurrent && (
            <p class="hint">
              The code or the data has changed. Press Run for its answer.
              {output?.fault && ` The last run ended with: ${sentence(output.fault)}`}
            </p>
          )}
          {output && output.log.length > 0 && (
            <pre class="own-log" role="log" aria-label="What the code printed" tabIndex={0}>
              {output.log.join('\n')}
            </pre>
          )}
          {standalone && isCurrent && (
            <div class="buttons">
              {ONWARD.map(([view, label]) => (
                <button key={view} type="button" onClick={() => update({ view })}>
                  {label}
                </button>
              ))}
            </div>
          )}
          {isCurrent && (
            <Inset
              key={run.number}
              home={{ view: 'solve', files: run.files, controls: offers('exports') ? ['exports'] : [] }}
              share={share}
            />
          )}
        </div>
      )}
    </div>
  );
}
