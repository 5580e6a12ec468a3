// The pallet and extrinsic regexes, tried where they cannot freeze the page.

import { useEffect, useMemo, useState } from "react";
import { compileRegex, type Matcher, palletTexts } from "../../compare/names.ts";
import { type Comparison, pathsOf } from "../../compare/types.ts";
import { messageOf } from "../../model/errors.ts";
import { locate } from "../../model/location.ts";
import { matchOffThread } from "../worker/regex-client.ts";

/** Without a group or a repeat, a regex takes linear time. */
const PLAINLY_FAST = /^[^(*+?{]{0,200}$/;

export interface Regexes {
  /** The sources that `matcher` can answer for. */
  readonly pallet: string;
  readonly extrinsic: string;
  readonly matcher?: Matcher;
  readonly error?: string;
}

interface Answer extends Regexes {
  readonly files: Comparison["files"];
  readonly asked: string;
}

const NONE: Regexes = { pallet: "", extrinsic: "" };

/** Until the answer comes, the last one stands and `isPending` is set. */
export function useRegexes(
  comparison: Comparison,
  pallet: string,
  extrinsic: string,
): { regexes: Regexes; isPending: boolean } {
  const { files } = comparison;
  const asked = JSON.stringify([pallet, extrinsic]);
  const [answer, setAnswer] = useState<Answer>();
  const atOnce = useMemo((): Regexes | undefined => {
    try {
      compileRegex(pallet, "pallet");
      compileRegex(extrinsic, "extrinsic");
      return PLAINLY_FAST.test(pallet + extrinsic) ? { pallet, extrinsic } : undefined;
    } catch (error) {
      return { ...NONE, error: messageOf(error) };
    }
  }, [pallet, extrinsic]);

  // The names are the same under every setting, so `files` stands for the comparison.
  useEffect(() => {
    if (atOnce) return setAnswer(atOnce.error ? (last) => last : { ...atOnce, files, asked });
    const controller = new AbortController();
    matchAll(comparison, pallet, extrinsic, controller.signal).then(
      (matcher) => setAnswer({ pallet, extrinsic, matcher, files, asked }),
      (error: unknown) => setAnswer({ ...NONE, error: messageOf(error), files, asked }),
    );
    return () => controller.abort();
  }, [files, asked]);

  const last = answer?.files === files ? answer : undefined;
  return { regexes: atOnce ?? last ?? NONE, isPending: !atOnce && last?.asked !== asked };
}

async function matchAll(
  comparison: Comparison,
  pallet: string,
  extrinsic: string,
  signal: AbortSignal,
): Promise<Matcher> {
  const match = (source: string, texts: () => string[]): Promise<Set<string>> | undefined =>
    source ? matchOffThread({ regex: compileRegex(source, ""), texts: [...new Set(texts())] }, signal) : undefined;
  const { rows, problems } = comparison;
  const [pallets, extrinsics] = await Promise.all([
    match(pallet, () => pathsOf(comparison).flatMap((file) => palletTexts({ ...locate(file), file }))),
    match(extrinsic, () => [...rows, ...problems].map((each) => each.extrinsic ?? "")),
  ]);
  return (_, what) => ({ test: (text) => (what === "pallet" ? pallets : extrinsics)?.has(text) === true });
}
