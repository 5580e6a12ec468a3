// Folds the built page into one HTML file, which a saved report is written into.

import { createHash } from "node:crypto";
import type { Plugin } from "vite";

const hashOf = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** A report runs its own script and styles, and can ask nothing of any host. */
function policyFor(script: string, styles: string): string {
  return [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(styles)}`,
    "worker-src blob:",
    "font-src data:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

export function reportTemplate(fileName: string, icon: string): Plugin {
  return {
    name: "report-template",
    enforce: "post",
    generateBundle: {
      order: "post",
      handler(_, bundle): void {
        const textOf = (pattern: RegExp): string => {
          const file = Object.values(bundle).find((each) => pattern.test(each.fileName));
          if (!file) throw new Error(`The build has no ${pattern}`);
          return file.type === "chunk" ? file.code : String(file.source);
        };
        // HTML would end the script at these, or alter it.
        const script = textOf(/index-.*\.js$/)
          .replaceAll("./icon.svg", icon)
          .replaceAll("\0", "\\x00")
          .replace(/<(?=\/?script|!--)/gi, "\\x3C");
        const styles = textOf(/\.css$/);
        const head = `<meta http-equiv="Content-Security-Policy" content="${policyFor(script, styles)}" />
    <style>${styles}</style>
    <script type="module">${script}</script>`;
        const source = textOf(/^index\.html$/)
          .replace(/<script type="module".*<\/script>|<link rel="stylesheet".*>/g, "")
          .replace(/\.?\/icon\.svg/, icon)
          .replace("</head>", () => `${head}\n  </head>`);
        for (const name of Object.keys(bundle)) delete bundle[name];
        this.emitFile({ type: "asset", fileName, source });
      },
    },
  };
}
