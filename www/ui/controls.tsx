/** A view's row of settings: a few at first sight, and the rest on request. */

import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useScene } from '../state/scene.ts';
import type { Parent } from './parts.tsx';

export function Controls({ more, children }: Parent & { more?: ComponentChildren }): JSX.Element | null {
  const [open, setOpen] = useState(false);
  if (!useScene().offers('settings')) return null;
  return (
    <div class="settings">
      <div class="controls">
        {children}
        {more && (
          <button type="button" class="quiet more" aria-expanded={open} onClick={() => setOpen(!open)}>
            More settings
          </button>
        )}
      </div>
      {open && <div class="controls">{more}</div>}
    </div>
  );
}
