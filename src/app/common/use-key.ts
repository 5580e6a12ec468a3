import { useEffect, useEffectEvent } from "react";

/** A slider is an `input` too, but nothing is typed into it. */
const TAKES_KEYS = 'input:not([type="range"]), textarea, select, dialog';

/** A key that acts anywhere but in a field or a dialog. */
export function useKey(key: string, act: () => void): void {
  const press = useEffectEvent((event: KeyboardEvent): void => {
    const isTyping = (event.target as Element).closest(TAKES_KEYS);
    if (event.key !== key || event.metaKey || event.ctrlKey || isTyping) return;
    event.preventDefault();
    act();
  });
  useEffect(() => {
    const listening = new AbortController();
    addEventListener("keydown", press, { signal: listening.signal });
    return () => listening.abort();
  }, []);
}
