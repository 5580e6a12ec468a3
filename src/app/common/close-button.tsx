import { X } from "lucide-react";
import type { ReactNode } from "react";

export function CloseButton({ label, onClick }: { label: string; onClick: () => void }): ReactNode {
  return (
    <button type="button" className="icon close" aria-label={label} onClick={onClick}>
      <X />
    </button>
  );
}
