import { Component, type ReactNode, Suspense } from "react";
import { messageOf } from "../../model/errors.ts";
import { Notice } from "./notice.tsx";

/** Keeps a fault in one part, such as a chart's script that failed to load, from blanking the page. */
export class Boundary extends Component<{ what: string; children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: messageOf(error) };
  }

  override render(): ReactNode {
    const { message } = this.state;
    if (message === undefined) return this.props.children;
    return <Notice isError text={`${this.props.what} could not be shown (${message}). Reload the page.`} />;
  }
}

/** For a part whose script loads on demand. Nothing shows until it has. */
export function LazyPart({ what, children }: { what: string; children: ReactNode }): ReactNode {
  return (
    <Boundary what={what}>
      <Suspense>{children}</Suspense>
    </Boundary>
  );
}
