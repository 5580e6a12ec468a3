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

export const KindIcon = memo(function KindIcon({ kind }: { kind: Kind }): ReactNode {
  const Icon = ICONS[kind];
  return <Icon className={`kind-icon ${kind}`} strokeWidth={2.5} />;
});
