// The pallet and extrinsic regexes, tried where they cannot freeze the page.

import { useEffect, useMemo, useState } from "react";
import { compileRegex, type Matcher, palletTexts } from "../../compare/names.ts";
import { messageOf } from "../../model/errors.ts";
import type { Place } from "../../model/location.ts";
import { matchOffThread } from "../worker/regex-client.ts";
import { isSurelyQuick } from "./regex-cost.ts";

export interface Regexes {
  /** The sources that `matcher` can answer for. */
  readonly pallet: string;
  readonly extrinsic: string;
  readonly matcher?: Matcher;
  readonly error?: string;
}

type Named = Place & { readonly extrinsic?: string | null };

/** The names of a comparison or a history. */
interface Searched {
  readonly files: readonly Place[];
  readonly rows: readonly { readonly extrinsic: string }[];
  readonly problems: readonly Named[];
  readonly pallets?: readonly { readonly calls: readonly Named[] }[];
}

interface Answer extends Regexes {
  readonly files: Searched["files"];
  readonly asked: string;
}

const NONE: Regexes = { pallet: "", extrinsic: "" };

/**
 * Until the answer comes, the last one stands and `isPending` is set. `findPlaces` gives further names that the filters
 * will be asked about. It may be slow, so it is called only for a regex that goes to the worker.
 */
export function useRegexes(
  searched: Searched,
  pallet: string,
  extrinsic: string,
  findPlaces: () => readonly Named[] = () => [],
): { regexes: Regexes; isPending: boolean } {
  // The names are the same under every setting, so `files` stands for them all.
  const { files } = searched;
  const asked = JSON.stringify([pallet, extrinsic]);
  const [answer, setAnswer] = useState<Answer>();
  const atOnce = useMemo((): Regexes | undefined => {
    try {
      compileRegex(pallet, "pallet");
      compileRegex(extrinsic, "extrinsic");
      const isQuick =
        (!pallet || isSurelyQuick(pallet, palletNames(searched))) &&
        (!extrinsic || isSurelyQuick(extrinsic, extrinsicNames(searched)));
      return isQuick ? { pallet, extrinsic } : undefined;
    } catch (error) {
      return { ...NONE, error: messageOf(error) };
    }
  }, [files, pallet, extrinsic]);

  useEffect(() => {
    if (atOnce) return setAnswer(atOnce.error ? (last) => last : { ...atOnce, files, asked });
    const controller = new AbortController();
    matchAll(searched, findPlaces(), { pallet, extrinsic }, controller.signal).then(
      (matcher) => setAnswer({ pallet, extrinsic, matcher, files, asked }),
      (error: unknown) => setAnswer({ ...NONE, error: messageOf(error), files, asked }),
    );
    return () => controller.abort();
  }, [files, asked]);

  const last = answer?.files === files ? answer : undefined;
  return { regexes: atOnce ?? last ?? NONE, isPending: !atOnce && last?.asked !== asked };
}

function palletNames({ files, problems, pallets = [] }: Searched, places: readonly Named[] = []): string[] {
  return [...files, ...problems, ...pallets.flatMap(({ calls }) => calls), ...places].flatMap(palletTexts);
}

function extrinsicNames({ rows, problems, pallets = [] }: Searched, places: readonly Named[] = []): string[] {
  return [...rows, ...problems, ...pallets.flatMap(({ calls }) => calls), ...places].map(
    (each) => each.extrinsic ?? "",
  );
}

async function matchAll(
  searched: Searched,
  places: readonly Named[],
  { pallet, extrinsic }: Regexes,
  signal: AbortSignal,
): Promise<Matcher> {
  const match = (source: string, texts: () => string[]): Promise<Set<string>> | undefined =>
    source ? matchOffThread({ regex: compileRegex(source, ""), texts: [...new Set(texts())] }, signal) : undefined;
  const [pallets, extrinsics] = await Promise.all([
    match(pallet, () => palletNames(searched, places)),
    match(extrinsic, () => extrinsicNames(searched, places)),
  ]);
  return (_, what) => ({ test: (text) => (what === "pallet" ? pallets : extrinsics)?.has(text) === true });
}
