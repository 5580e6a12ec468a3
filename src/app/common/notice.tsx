import { CircleAlert, Info } from "lucide-react";
import { createElement, Fragment, type ReactNode } from "react";

/** A message with its `code` spans set as code. */
export function Prose({ text }: { text: string }): ReactNode {
  const parts = text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? createElement("code", null, part) : part));
  return createElement(Fragment, null, ...parts);
}

export function Notice({
  text,
  isError,
  children,
}: {
  text: string;
  isError?: boolean;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className={isError ? "notice error" : "notice"} role={isError ? "alert" : undefined}>
      {isError ? <CircleAlert /> : <Info />}
      <p>
        <Prose text={text} />
      </p>
      {children}
    </div>
  );
}
