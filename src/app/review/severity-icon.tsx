import { Info, type LucideIcon, OctagonAlert, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Severity } from "../../model/settings.ts";

const ICONS: Record<Severity, LucideIcon> = { error: OctagonAlert, warning: TriangleAlert, note: Info };

export function SeverityIcon({ severity }: { severity: Severity }): ReactNode {
  const Icon = ICONS[severity];
  return <Icon className={`severity ${severity}`} role="img" aria-label={severity} />;
}
