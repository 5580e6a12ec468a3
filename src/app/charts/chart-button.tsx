import type { ReactNode } from "react";

interface ChartButtonProps {
  readonly label: string;
  readonly isOn: boolean;
  readonly onPress: () => void;
  readonly children: ReactNode;
}

/** A part of a chart that works as a button, for the keyboard too. */
export function ChartButton({ label, isOn, onPress, children }: ChartButtonProps): ReactNode {
  return (
    // biome-ignore lint/a11y/useSemanticElements: SVG has no button element
    <g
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
      {children}
    </g>
  );
}
