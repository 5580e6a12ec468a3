import { CLONE_META, type CloneInfo } from "../../sources/clone-protocol.ts";

const announced = document.querySelector(`meta[name="${CLONE_META}"]`)?.getAttribute("content");

/** The clone that `weightdiff serve` was given; absent on a static host. */
export const CLONE: CloneInfo | undefined = announced ? JSON.parse(decodeURIComponent(announced)) : undefined;
