import type { ComponentProps, ReactNode } from "react";

interface TextFieldProps extends Omit<ComponentProps<"input">, "onChange"> {
  readonly label: string;
  readonly onChange: (value: string) => void;
}

/** For refs, paths and patterns, which no keyboard should correct. */
export function TextField({ label, className = "", onChange, ...input }: TextFieldProps): ReactNode {
  return (
    <label className={`field ${className}`}>
      <span>{label}</span>
      <input
        spellCheck={false}
        autoComplete="off"
        autoCapitalize="off"
        autoCorrect="off"
        onChange={(event) => onChange(event.target.value)}
        {...input}
      />
    </label>
  );
}

interface SelectFieldProps<T extends string> {
  readonly label: string;
  readonly value: T;
  readonly options: readonly (readonly [T, string])[];
  readonly className?: string;
  readonly title?: string;
  readonly onFocus?: () => void;
  readonly onChange: (value: T) => void;
}

export function SelectField<T extends string>({
  label,
  value,
  options,
  className = "",
  title,
  onFocus,
  onChange,
}: SelectFieldProps<T>): ReactNode {
  // A link may carry a value that this comparison does not offer; the field must not pretend otherwise.
  const all = options.some(([option]) => option === value) ? options : [...options, [value, value] as const];
  return (
    <label className={`field ${className}`} title={title}>
      <span>{label}</span>
      <select
        aria-label={label}
        value={value}
        onFocus={onFocus}
        onChange={(event) => onChange(event.target.value as T)}
      >
        {all.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}
