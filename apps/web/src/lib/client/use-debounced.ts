import { useEffect, useState } from "react";

export const TYPING_PAUSE_MS = 200;

export function useDebounced(text: string) {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const pause = setTimeout(() => setSettled(text), TYPING_PAUSE_MS);
    return () => clearTimeout(pause);
  }, [text]);
  return settled;
}
