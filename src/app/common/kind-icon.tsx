import { ArrowDown, ArrowUp, Equal, EyeOff, type LucideIcon, Minus, Plus } from "lucide-react";
import { memo, type ReactNode } from "react";
import type { Kind } from "../../model/settings.ts";

const ICONS: Record<Kind, LucideIcon> = {
  increased: ArrowUp,
  decreased: ArrowDown,
  added: Plus,
  removed: Minus,
  unchanged: Equal,
  hidden: EyeOff,
};

/** Without a `label`, screen readers skip it. */
export const KindIcon = memo(function KindIcon({ kind, label }: { kind: Kind; label?: string }): ReactNode {
  const Icon = ICONS[kind];
  return <Icon className={`kind-icon ${kind}`} strokeWidth={2.5} role="img" aria-label={label} aria-hidden={!label} />;
});
