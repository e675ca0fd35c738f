/** A model's text and its .dec file, to edit. Every keystroke goes into the open document. */

import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import type { ModelInstance } from '../../api/types.ts';
import { request, useCall, type Subject } from '../../engine/task.ts';
import { titleOf } from '../../state/examples.ts';
import { instanceFile, type Upload } from '../../state/files.ts';
import { useDocument, useScene } from '../../state/scene.ts';
import { Card, Fold, Notice } from '../../ui/parts.tsx';
import { num, sentence } from '../../words.ts';
import { Editor } from '../own/editor.tsx';

/** With a longer text, typing would lag. */
const MAX_CHARACTERS = 50_000;

interface EditorProps {
  subject: Subject;
  /** What was read. It is needed only until the first edit. */
  instance?: ModelInstance;
}

export function ModelEditor({ subject, instance }: EditorProps): JSX.Element {
  const { state, update } = useScene();
  const { doc, edit } = useDocument();
  const hint = useId();
  const { failure } = useCall(request('read', subject));
  const fields = doc?.typed?.fields ?? { text: instance!.text, dec: instance!.dec ?? '', sense: instance!.sense ?? '' };
  if (fields.text.length > MAX_CHARACTERS && !doc?.typed)
    return <Notice>This model has more than {num(MAX_CHARACTERS)} characters, which is too many to edit here.</Notice>;

  const change = (field: 'text' | 'dec', value: string): void => {
    const next = { ...fields, [field]: value };
    const name = doc?.name ?? `${titleOf(state, instance!)}, edited`;
    const edited = instanceFile({
      format: 'colgen-lab/instance',
      version: 1,
      problem: 'model',
      name,
      text: next.text,
      dec: next.dec.trim() === '' ? undefined : next.dec,
      sense: (next.sense || undefined) as ModelInstance['sense'],
    });
    const before: Upload = { files: 'files' in subject.origin ? subject.origin.files : [], read: subject.read };
    const original = doc?.original ?? (doc?.typed ? undefined : before);
    edit(
      { typed: { problem: 'model', fields: next, tables: {} }, original, files: [edited], read: {} },
      { name, ...before },
    );
    // The rows that were tried may be gone from the new text.
    if (state.tried) update({ tried: undefined }, 'adjust');
  };
  const faultyField = failure && (failure.place?.text.startsWith('dec') ? 'dec' : 'text');
  const editor = (field: 'text' | 'dec', label: string): JSX.Element => (
    <Editor
      language="text"
      label={label}
      code={fields[field]}
      faultyLine={faultyField === field ? (failure!.place?.line ?? null) : null}
      describedBy={hint}
      onChange={(value) => change(field, value)}
      onRun={() => update({ view: 'solve', figure: undefined })}
    />
  );
  return (
    <Card title="The model’s text">
      <p class="hint" id={hint}>
        {doc ? 'Each change is kept as you type it.' : 'If you change anything, you get a copy of your own.'} Escape and
        then Tab leaves the editor.
        {fields.sense && ` The objective is ${fields.sense}imised, whatever the text says.`}
      </p>
      {editor('text', 'The model')}
      <p class="fault" role="status">
        {failure && sentence(failure.message.replace(/^text: /, '').replace(/^dec: /, 'in the .dec file below, '))}
      </p>
      <Fold summary="Its blocks, as a .dec file">
        <p class="hint">If this is empty, the best proposal is used.</p>
        {editor('dec', 'The .dec file')}
      </Fold>
    </Card>
  );
}
