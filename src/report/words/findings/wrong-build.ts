import type { Wording } from "./support/wording.ts";

export const wrongBuild: Wording<"wrong-build"> = {
  title: "Wrong build",
  verdict: "was benchmarked on the wrong build",
  seen: ({ profile }) =>
    `was measured with a \`${profile}\` build${profile === "release" ? ", and before with a `production` one" : ""}`,
  advice: "A less optimised build overstates the time: rerun with the profile that the chain ships.",
};
