import { createContext, use, useEffect, useState } from "react";

/**
 * Keeps a library out of the page until it is first needed. The component that waits for it hands
 * it to its parts through `Provider`.
 */
export function onDemand<Library>(load: () => Promise<Library>) {
  const Provider = createContext<Library | undefined>(undefined);
  let cached: Library | undefined;

  function useOnceNeeded(isNeeded: boolean) {
    const [loaded, setLoaded] = useState<{ library?: Library; error?: unknown }>({});
    useEffect(() => {
      if (!isNeeded) return;
      load().then(
        (library) => {
          cached = library;
          setLoaded({ library });
        },
        (error) => setLoaded({ error }),
      );
    }, [isNeeded]);
    // Most likely a deployment replaced the file. The error page offers to reload.
    if (loaded.error) throw loaded.error;
    return loaded.library ?? (isNeeded ? cached : undefined);
  }

  return { Provider, useOnceNeeded, useProvided: () => use(Provider) as Library };
}
