/** The frame of every chart and drawing: title, legend, caption, the table behind it, and its exports. */

import type { ComponentChildren, JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { download, toCsv } from '../share/download.ts';
import { toPng, toSvg } from '../share/image.ts';
import { useScene } from '../state/scene.ts';
import { Legend, type Key } from './legend.tsx';
import { Notice, typeset, type Parent } from './parts.tsx';
import { GridTable, type Grid } from './table.tsx';

interface FigureProps extends Parent {
  /** Its name in links (`figure=`) and in exported files. */
  id: string;
  title: string;
  legend?: (Key | false)[];
  caption?: ComponentChildren;
  /** The numbers behind it. */
  grid(): Grid;
  /** Controls between the title and the picture. */
  tools?: ComponentChildren;
  /** What follows the picture and is not exported with it. */
  after?: ComponentChildren;
}

export function Figure({ id, title, legend, caption, grid, tools, after, children }: FigureProps): JSX.Element | null {
  const { state, offers, share } = useScene();
  const [tabled, setTabled] = useState(false);
  const [fault, setFault] = useState('');
  const picture = useRef<HTMLDivElement>(null);
  if (state.figure && state.figure !== id) return null;

  const exports: Record<string, () => Blob | Promise<Blob>> = {
    svg: () => toSvg(picture.current!, title).blob,
    png: () => toPng(toSvg(picture.current!, title)),
    csv: () => toCsv(grid()),
  };
  const save = async (type: string): Promise<void> => {
    try {
      download(`colgen-${id}.${type}`, await exports[type]());
    } catch {
      setFault(`The browser could not make the ${type.toUpperCase()} file.`);
    }
  };

  return (
    <figure class="figure" data-figure={id}>
      <div class="figure-head">
        <h2>{typeset(title)}</h2>
        <div class="figure-tools">
          <button type="button" class="quiet" aria-expanded={tabled} onClick={() => setTabled(!tabled)}>
            Table
          </button>
          {offers('exports') &&
            Object.keys(exports).map((type) => (
              <button key={type} type="button" class="quiet" title="Download" onClick={() => save(type)}>
                {type.toUpperCase()}
              </button>
            ))}
          {share && (
            <button type="button" class="quiet" onClick={() => share({ ...state, figure: id })}>
              Embed
            </button>
          )}
        </div>
      </div>
      {fault && <Notice tone="fault">{fault}</Notice>}
      {tools && <div class="controls">{tools}</div>}
      <div class="picture" ref={picture}>
        {legend && <Legend keys={legend.filter((key) => key !== false)} />}
        {children}
      </div>
      {after}
      {tabled && <GridTable grid={grid()} label={`Table: ${title}`} />}
      {caption && <figcaption>{caption}</figcaption>}
    </figure>
  );
}
