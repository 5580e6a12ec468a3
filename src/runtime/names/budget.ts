// Counts the work that one crate's source makes, so that no source can make it endless.

import { BeyondLimit, CRATE_LIMITS } from "../../model/limits.ts";
import { groupDigits } from "../../model/number-text.ts";
import { type Scanned, scan } from "../../parse/rust/scan.ts";

type Resource = keyof typeof CRATE_LIMITS;

/** Stops at the first item too many, which `Budget.admit` then refuses. */
export function scanUpToLimit(code: string, parent?: Scanned): Scanned[] {
  return scan(code, parent, CRATE_LIMITS.items + 1);
}

export class Budget {
  readonly #spent = new Map<Resource, number>();

  /** Throws `BeyondLimit`, from then on, once more than the limit is spent. */
  spend(resource: Resource, amount = 1): void {
    const spent = (this.#spent.get(resource) ?? 0) + amount;
    this.#spent.set(resource, spent);
    if (spent > CRATE_LIMITS[resource])
      throw new BeyondLimit(`its crate takes more than ${groupDigits(CRATE_LIMITS[resource])} ${resource}`);
  }

  /** Scans the body of an item, and pays for that. */
  scanBody(code: string, parent: Scanned): readonly Scanned[] {
    this.spend("characters", parent.end - parent.open);
    return this.admit(scanUpToLimit(code, parent));
  }

  /** Pays for turning what was scanned into items, and gives it back. */
  admit(scanned: readonly Scanned[]): readonly Scanned[] {
    this.spend("items", scanned.length);
    for (const { kind, attributes } of scanned) {
      // Each attribute of a `mod` may give it another file, and so another copy of all of them.
      const copies = kind === "mod" ? attributes.length : 1;
      for (const attribute of attributes) this.spend("characters", attribute.length * copies);
    }
    return scanned;
  }
}
