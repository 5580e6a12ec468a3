// Where a finding is: at a function, a file, a runtime, or the change as a whole.

import type { Row } from "../../../compare/types.ts";
import type { Place } from "../../../model/location.ts";
import type { Spot } from "../../../model/passage.ts";
import type { Policies } from "../../../model/policy.ts";

export interface Whereabouts {
  readonly scope: "row" | "file" | "runtime" | "change";
  readonly runtime: string;
  /** A finding about a row or a file has exactly one. */
  readonly places: readonly (Place & { readonly extrinsic?: string })[];
  readonly row?: Row;
  /** For a finding about a call that has no `row`, the key of the row that shows the call, if one does. */
  readonly rowKey?: string;
  /** For a finding without a row, a line in the first of its files. */
  readonly line?: number;
  /** Tells its fingerprint from that of another finding of the same kind in the same place. */
  readonly cause?: string;
}

export function aboutRow(row: Row): Whereabouts {
  // A pallet's file is the same in every runtime.
  const cause = row.call && `${row.runtime}:${row.pallet}`;
  return { scope: "row", runtime: row.runtime, places: [row], row, cause };
}

/** The name of the function, the call or the hook, for a finding about one. */
export function extrinsicOf({ scope, places }: Whereabouts): string | undefined {
  return scope === "row" ? places[0]?.extrinsic : undefined;
}

export function rowKeyOf({ row, rowKey }: Whereabouts): string | undefined {
  return row?.key ?? rowKey;
}

export function aboutFile(file: Place): Whereabouts {
  return { scope: "file", runtime: file.runtime, places: [file] };
}

export function aboutRuntime(runtime: string, places: readonly Place[]): Whereabouts {
  return { scope: "runtime", runtime, places };
}

/** The finding has a runtime only if all its places are in the same one. */
export function aboutChange(places: readonly Place[], cause?: string): Whereabouts {
  const runtimes = [...new Set(places.map((place) => place.runtime))];
  return { scope: "change", runtime: runtimes.length === 1 ? (runtimes[0] ?? "") : "", places, cause };
}

/** The place in a runtime's source where it configures `pallet`. */
export function placeInSource({ file }: Spot, runtime: string, pallet: string): Place {
  return { file, runtime, folder: runtime, pallet };
}

/** For a setting in a runtime's `frame_system::Config`, which bears on the whole runtime. */
export function aboutSystemSetting(runtime: string, at: Spot): Whereabouts {
  return { ...aboutRuntime(runtime, [placeInSource(at, runtime, "frame_system")]), line: at.line };
}

export function aboutPolicyFile({ path }: Policies, line = 1, cause?: string): Whereabouts {
  return { ...aboutChange([{ file: path, runtime: "", pallet: path, folder: "" }], cause), line };
}
