/** Gives an instance as pasted text. */

import type { JSX } from 'preact';
import { pasted } from '../state/files.ts';
import { useScene } from '../state/scene.ts';
import { useNote } from '../state/storage.ts';
import { FileButton } from '../ui/fields.tsx';
import { Dialog, Fold } from '../ui/parts.tsx';
import { Templates } from '../views/data/templates.tsx';
import type { Opening } from './opening.ts';

const EXAMPLE = `label, length (mm), quantity
Shelf, 1200, 4
Side, 850, 2
Brace, 395, 6

stock length (mm), kerf (mm)
2400, 3
`;

export function PasteDialog({ opening, onClose }: { opening: Opening; onClose(): void }): JSX.Element {
  const { view } = useScene().state;
  const [text = '', setText] = useNote<string>('paste');
  const solves = view === 'sweep' || view === 'solve';
  const open = (files: File[], shown?: 'solve'): void => {
    opening.take(files, shown);
    onClose();
  };
  return (
    <Dialog title="Paste an instance" onClose={onClose}>
      <label class="field full">
        <span>
          Cells from a spreadsheet, or the text of a file: a cut list, a timetable, an assignment problem, or an LP or
          MPS model
        </span>
        <textarea
          rows={9}
          autofocus
          placeholder={EXAMPLE}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      <div class="buttons">
        <button
          type="button"
          class="primary"
          disabled={text.trim() === ''}
          onClick={() => open(pasted(text), solves ? 'solve' : undefined)}
        >
          {solves ? 'Solve it' : 'Open it'}
        </button>
        <button type="button" disabled={text.trim() !== ''} onClick={() => setText(EXAMPLE)}>
          Fill in the example
        </button>
        <FileButton label="Open a folder instead" folder onFiles={open} />
      </div>
      <Fold summary="Templates of the formats that can be read">
        <Templates />
      </Fold>
    </Dialog>
  );
}
