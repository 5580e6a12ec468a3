import { describe, expect, test } from "vitest";
import { RELEASED_CASES, reviewCase } from "../../testing/released-entries.ts";
import { flat } from "../../testing/weights.ts";

const withReasons = (entries) => `${entries.join("\n")}\n`.replaceAll('reason = ""', 'reason = "Meant."');

/** An entry that matched nothing would be among the open findings, as `unmatched-entry`. */
async function expectAllAccepted(released, entries) {
  const { review } = await reviewCase(released, { entries: withReasons(entries) });
  expect(flat(review.findings).map(({ kind }) => kind)).toEqual([]);
  const kindsOf = (findings) => new Set(findings.map(({ kind }) => kind));
  expect(kindsOf(review.accepted.map(({ finding }) => finding))).toEqual(kindsOf(released.findings));
}

describe.each(RELEASED_CASES)("the findings of $name", (released) => {
  test("are accepted by the entries that the release offered", async () => {
    await expectAllAccepted(
      released,
      released.findings.map(({ entry }) => entry),
    );
  });

  test("are accepted by the fingerprints that the release printed, also where they are merged", async () => {
    await expectAllAccepted(
      released,
      released.findings.map(
        ({ kind, fingerprint }) => `[[accept]]\nkind = "${kind}"\nfingerprint = "${fingerprint}"\nreason = ""`,
      ),
    );
  });
});
