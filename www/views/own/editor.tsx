/** The code editor: prism-code-editor, with colours, line numbers, indenting, bracket matching and undo. */

import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { createEditor, type PrismEditor } from 'prism-code-editor';
import { defaultKeymap, editHistory, editorCommands } from 'prism-code-editor/commands';
import { highlightBracketPairs } from 'prism-code-editor/highlight-brackets';
import 'prism-code-editor/languages/clike';
import { matchBrackets } from 'prism-code-editor/match-brackets';
import 'prism-code-editor/prism/languages/javascript';

interface EditorProps {
  code: string;
  /** Plain text has no colours. */
  language?: 'javascript' | 'text';
  label?: string;
  /** The line at which the last run failed, from 1. */
  faultyLine: number | null;
  /** The id of the text that explains the keys. */
  describedBy: string;
  onChange(code: string): void;
  onRun(): void;
}

export function Editor(props: EditorProps): JSX.Element {
  const { code, language = 'javascript', label = 'Code', faultyLine, describedBy, onChange, onRun } = props;
  const box = useRef<HTMLDivElement>(null);
  const editor = useRef<PrismEditor | undefined>(undefined);
  const latest = useRef({ code, onChange, onRun });
  latest.current = { code, onChange, onRun };

  useLayoutEffect(() => {
    // Tab indents, except just after Escape, so that the keyboard can leave the editor.
    let leaving = false;
    const keys: typeof defaultKeymap = {
      ...defaultKeymap,
      Tab: (...args) => !leaving && defaultKeymap.Tab(...args),
      'Shift+Tab': (...args) => !leaving && defaultKeymap['Shift+Tab'](...args),
      'Mod+Enter': () => (latest.current.onRun(), true),
    };
    const made = createEditor(
      box.current,
      { language, value: latest.current.code, wordWrap: true },
      matchBrackets(false),
      highlightBracketPairs(),
      editorCommands(keys),
      editHistory(),
    );
    made.on('update', (value) => value !== latest.current.code && latest.current.onChange(value));
    made.textarea.addEventListener(
      'keydown',
      ({ key }) => (leaving = key === 'Escape' || (leaving && key === 'Shift')),
    );
    made.textarea.setAttribute('aria-label', label);
    made.textarea.setAttribute('aria-describedby', describedBy);
    editor.current = made;
    return () => made.remove();
  }, [describedBy, label, language]);

  useLayoutEffect(() => {
    if (editor.current!.value === code) return;
    editor.current!.setOptions({ value: code });
    editor.current!.container.scrollTop = 0;
  }, [code]);

  useEffect(() => {
    const { lines, container } = editor.current!;
    const line = faultyLine === null ? undefined : lines[faultyLine];
    if (!line) return;
    line.dataset.faulty = '';
    container.scrollTop = line.offsetTop - container.clientHeight / 2;
    return () => void delete line.dataset.faulty;
  }, [faultyLine]);

  return <div class="code" ref={box} />;
}
