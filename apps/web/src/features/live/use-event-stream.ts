import { useEffect, useEffectEvent } from "react";

const LONGEST_WAIT_MS = 30_000;

interface Listeners<Event> {
  /** Returns "close" when there is no point in listening further. */
  onEvent(event: Event): "close" | undefined;
  /** The server answered, but not with a stream. EventSource does not tell why. */
  onRefused(): void;
}

export function useEventStream<Event>(url: string, listeners: Listeners<Event>) {
  const onEvent = useEffectEvent(listeners.onEvent);
  const onRefused = useEffectEvent(listeners.onRefused);

  useEffect(() => {
    let source: EventSource | undefined;
    let retry: ReturnType<typeof setTimeout> | undefined;
    let failures = 0;

    function close() {
      source?.close();
      clearTimeout(retry);
    }

    // Hidden tabs do not listen: over HTTP/1.1 a browser has only six connections to a host.
    function connect() {
      close();
      if (document.hidden) return;
      source = new EventSource(url);
      source.onmessage = ({ data }) => {
        failures = 0;
        if (onEvent(JSON.parse(data)) === "close") close();
      };
      source.onerror = () => {
        if (source?.readyState === EventSource.CLOSED) onRefused();
        close();
        // Spread out, so that a restarted server is not met by every tab at once.
        retry = setTimeout(
          connect,
          Math.min(LONGEST_WAIT_MS, 1000 * 2 ** failures++) * (0.5 + Math.random() / 2),
        );
      };
    }

    connect();
    document.addEventListener("visibilitychange", connect);
    return () => {
      close();
      document.removeEventListener("visibilitychange", connect);
    };
  }, [url]);
}
