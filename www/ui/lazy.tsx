/** A component whose code is not run until it is first shown, so that the opening chart does not wait for it. */

import type { ComponentType, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Notice, Pending } from './parts.tsx';

/**
 * For example: `const Editor = lazy(async () => (await import('./editor.tsx')).Editor)`.
 * The page is still one script: esbuild wraps what is reached only through `import()`, and runs it on the first call.
 */
export function lazy<Props extends object>(load: () => Promise<ComponentType<Props>>): (props: Props) => JSX.Element {
  let Loaded: ComponentType<Props> | undefined;
  return function Lazy(props: Props): JSX.Element {
    const [, setReady] = useState(false);
    const [fault, setFault] = useState<Error>();
    useEffect(() => {
      if (Loaded) return setReady(true);
      load().then((component) => {
        Loaded = component;
        setReady(true);
      }, setFault);
    }, []);
    if (Loaded) return <Loaded {...props} />;
    if (fault) return <Notice tone="fault">This part of the page could not be loaded: {fault.message}</Notice>;
    return <Pending>Loading…</Pending>;
  };
}
