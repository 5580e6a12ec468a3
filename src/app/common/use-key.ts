import { useEffect } from "react";

/** A key that acts anywhere but in a field or a dialog. */
export function useKey(key: string, act: () => void): void {
  useEffect(() => {
    const press = (event: KeyboardEvent): void => {
      const isTyping = (event.target as Element).closest("input, textarea, select, dialog");
      if (event.key !== key || event.metaKey || event.ctrlKey || isTyping) return;
      event.preventDefault();
      act();
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, [key, act]);
}
