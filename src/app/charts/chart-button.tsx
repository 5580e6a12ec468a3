import type { ReactNode } from "react";

interface ChartButtonProps {
  readonly label: string;
  readonly area: { readonly x: number; readonly y: number; readonly width: number | string; readonly height: number };
  readonly isOn: boolean;
  readonly onPress: () => void;
  /** Drawn over the area; the label speaks for it. */
  readonly children: ReactNode;
}

/** A part of a chart that works as a button, for the keyboard too. */
export function ChartButton({ label, area, isOn, onPress, children }: ChartButtonProps): ReactNode {
  return (
    <>
      {/* biome-ignore lint/a11y/useSemanticElements: SVG has no button element */}
      <rect
        {...area}
        rx={4}
        className="chart-button"
        role="button"
        tabIndex={0}
        aria-label={label}
        aria-pressed={isOn}
        onClick={onPress}
        onKeyDown={(event) => {
          if (event.key !== "Enter" && event.key !== " ") return;
          event.preventDefault();
          onPress();
        }}
      >
        <title>{label}</title>
      </rect>
      <g aria-hidden pointerEvents="none">
        {children}
      </g>
    </>
  );
}
