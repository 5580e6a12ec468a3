import { expect, test } from "vitest";
import { readAll } from "../source.ts";
import { downloadingOnce } from "./downloads.ts";

function sourceThat({ failsAt = 0 } = {}) {
  const asked = [];
  const readBlobs = downloadingOnce(async (requests, onBlob) => {
    for (const { id } of requests) {
      const count = asked.push(id);
      await new Promise((resolve) => setTimeout(resolve));
      if (count === failsAt) throw new Error("refused");
      onBlob(id, Uint8Array.of(Number(id)));
    }
  });
  const read = async (...ids) =>
    (
      await readAll(
        { readBlobs },
        ids.map((id) => ({ id })),
      )
    ).map((bytes) => bytes?.[0]);
  return { asked, read };
}

test("a blob that has arrived, or is on its way, is not downloaded again", async () => {
  const { asked, read } = sourceThat();
  expect(await Promise.all([read("1", "2"), read("2", "3")])).toEqual([
    [1, 2],
    [2, 3],
  ]);
  expect(await read("3", "1")).toEqual([3, 1]);
  expect(asked.toSorted()).toEqual(["1", "2", "3"]);
});

test("a failure reaches all who wait for the blob, and only that blob is asked for again", async () => {
  const { asked, read } = sourceThat({ failsAt: 2 });
  const results = await Promise.allSettled([read("1", "2"), read("2")]);
  expect(results.map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  expect([await read("1", "2"), asked]).toEqual([
    [1, 2],
    ["1", "2", "2"],
  ]);
});
