/** The page: its navigation around a stage, or with `embed` the stage alone. */

import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { notedScroll, parse, useAddress, type Address } from '../state/address.ts';
import { toFragment } from '../state/link.ts';
import { SceneContext } from '../state/scene.ts';
import type { State, View } from '../state/state.ts';
import { useNote } from '../state/storage.ts';
import { lazy } from '../ui/lazy.tsx';
import { Notice } from '../ui/parts.tsx';
import { Inset, LocalInset } from './inset.tsx';
import { holdScroll } from './scroll.ts';
import { Stage } from './stage.tsx';
import { WorkDialog } from './work-dialog.tsx';

const ShareDialog = lazy(async () => (await import('./share-dialog.tsx')).ShareDialog);

const TABS: Record<View, string> = {
  lessons: 'Lessons',
  steps: 'Step through',
  pricer: 'Be the pricer',
  sweep: 'Sweep',
  solve: 'Solve',
  compare: 'Compare',
  blocks: 'Blocks',
  data: 'Data',
  own: 'Your problem',
};

/** The two ways in. */
const GROUPS: Record<string, View[]> = {
  Learn: ['lessons', 'steps', 'pricer', 'blocks', 'own'],
  Experiment: ['sweep', 'solve', 'compare', 'data'],
};

function LinkFault({ fault }: { fault: string }): JSX.Element {
  return <Notice tone="fault">This link cannot be opened: {fault}.</Notice>;
}

/** A link's own colours come before the reader's last choice, and that before the system's. */
function useTheme({ state, update }: Address): [State['theme'], (theme: State['theme']) => void] {
  const [chosen, choose] = useNote<State['theme']>('theme');
  const change = (theme: State['theme']): void => {
    choose(theme);
    if (state.theme) update({ theme: undefined }, 'adjust');
  };
  return [state.theme ?? (state.embed ? undefined : chosen), change];
}

function Header({ address, share }: { address: Address; share(state: State): void }): JSX.Element {
  const { state, update } = address;
  const [theme, setTheme] = useTheme(address);
  const [listing, listWork] = useState(false);
  const dark = theme ? theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  const visit = (event: MouseEvent, view: View): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    update({ view, figure: undefined });
  };
  const tab = (view: View): JSX.Element => (
    <a
      key={view}
      href={`#${toFragment({ ...state, view, figure: undefined })}`}
      aria-current={view === state.view ? 'page' : undefined}
      onClick={(event) => visit(event, view)}
    >
      {TABS[view]}
    </a>
  );
  return (
    <header class="masthead">
      <p class="brand">colgen-lab</p>
      <nav aria-label="Views">
        {Object.entries(GROUPS).map(([group, views]) => (
          <div key={group} role="group" aria-label={group}>
            <b aria-hidden="true">{group}</b>
            {views.map(tab)}
          </div>
        ))}
      </nav>
      <div class="buttons">
        <button
          type="button"
          class="quiet icon"
          aria-label={dark ? 'Light' : 'Dark'}
          title={dark ? 'Light colours' : 'Dark colours'}
          onClick={() => setTheme(dark ? 'light' : 'dark')}
        >
          <svg viewBox="0 0 16 16" aria-hidden="true">
            <path fill-rule="evenodd" d="M8 0a8 8 0 1 0 0 16A8 8 0 0 0 8 0zm0 1.5v13a6.5 6.5 0 0 1 0-13z" />
          </svg>
        </button>
        <button type="button" onClick={() => listWork(true)}>
          Your work
        </button>
        <button type="button" onClick={() => share(state)}>
          Link or embed
        </button>
      </div>
      {listing && <WorkDialog onClose={() => listWork(false)} />}
    </header>
  );
}

function Page(address: Address): JSX.Element {
  const { state, update, fault, forgetful } = address;
  const [shared, share] = useState<State | null>(null);
  useEffect(() => {
    document.title = `${TABS[state.view]} · colgen-lab`;
    return holdScroll(notedScroll());
  }, [state.view, state.lesson]);
  return (
    <SceneContext.Provider value={{ state, update, share, offers: () => true, standalone: true, Inset: LocalInset }}>
      <Header address={address} share={share} />
      <main>
        {fault && <LinkFault fault={fault} />}
        {forgetful && (
          <Notice>
            These files are too large for the browser’s history. After a reload you will have to open them again.
          </Notice>
        )}
        <Stage />
      </main>
      <footer class="colophon">
        <p>
          Everything is computed in this browser. Your work is saved in it too, and is sent nowhere. Nothing is tracked.
        </p>
        <p>
          “The thesis”, and every section (§), figure and table number, refer to Martin Önneflod,{' '}
          <cite>
            Advantages of utilizing new global optimality conditions when constructing column generation algorithms for
            integer programming problems
          </cite>
          , master’s thesis, Chalmers University of Technology and Göteborg University, 2004.
        </p>
      </footer>
      {shared && <ShareDialog state={shared} onClose={() => share(null)} />}
    </SceneContext.Provider>
  );
}

function Embedded({ state, update, fault, arrival }: Address): JSX.Element {
  const [home] = useState(() => parse(arrival).state);
  const content = useRef<HTMLElement>(null);
  useEffect(() => {
    // Canvas acts on this message by itself; the plain HTML snippet listens for it.
    const observer = new ResizeObserver(([{ target }]) =>
      parent.postMessage({ subject: 'lti.frameResize', height: Math.ceil(target.getBoundingClientRect().height) }, '*'),
    );
    observer.observe(content.current!);
    return () => observer.disconnect();
  }, []);
  return (
    <main class="embedded" ref={content}>
      {fault ? <LinkFault fault={fault} /> : <Inset home={home} state={state} update={update} />}
    </main>
  );
}

export function App({ builtIn }: { builtIn: string }): JSX.Element {
  const address = useAddress(builtIn);
  const [theme] = useTheme(address);
  useLayoutEffect(() => {
    document.documentElement.style.colorScheme = theme ?? '';
  }, [theme]);
  return (
    <div class="lab">
      {address.state.embed ? <Embedded key={address.arrival} {...address} /> : <Page {...address} />}
    </div>
  );
}
