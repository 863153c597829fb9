// Makes web pages of the README and docs/, for the page's folder manual/.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";

const README = "README.md";

/**
 * The name that a file of the repository has in the manual's folder. A browser shows a file of source code only if it
 * is called a text.
 * @type {(path: string) => string}
 */
function nameInManual(path) {
  if (path === README) return "index.html";
  if (path.endsWith(".md")) return `${posix.basename(path, ".md")}.html`;
  return path.endsWith(".png") ? posix.basename(path) : `${path.replaceAll("/", "-")}.txt`;
}

/**
 * Gives the HTML of a Markdown file, and the files of the repository that it links to.
 * @type {(root: string, path: string) => { html: string, targets: string[] }}
 */
function render(root, path) {
  /** @type {string[]} */
  const targets = [];
  const marked = new Marked(gfmHeadingId(), {
    walkTokens(token) {
      if ((token.type !== "link" && token.type !== "image") || /^(#|\w+:)/.test(token.href)) return;
      const [file, heading] = token.href.split("#");
      const target = posix.join(posix.dirname(path), file);
      if (!existsSync(join(root, target)))
        console.error(`weft: ${path} links to ${target}, which is not there`);
      else targets.push(target);
      token.href = nameInManual(target) + (heading ? `#${heading}` : "");
    },
  });
  return { html: marked.parse(readFileSync(join(root, path), "utf8"), { async: false }), targets };
}

/** @type {(html: string) => string} */
const titleOf = (html) => /<h1.*?>(.*?)<\/h1>/.exec(html)?.[1].replace(/<.*?>/g, "") ?? "";

/**
 * The files of the manual, by their names. Its menu has the pages in the order of the README's table.
 * @type {(root: string) => Map<string, string | Uint8Array>}
 */
export function manualFiles(root) {
  const template = readFileSync(join(root, "src/web/manual.html"), "utf8");
  const docs = readdirSync(join(root, "docs")).map((name) => `docs/${name}`);
  const listed = render(root, README).targets;
  const paths = [README, ...docs.filter((path) => path.endsWith(".md"))];
  const pages = paths
    .sort((a, b) => listed.lastIndexOf(a) - listed.lastIndexOf(b))
    .map((path) => ({ name: nameInManual(path), ...render(root, path) }));

  /** @type {Map<string, string | Uint8Array>} */
  const files = new Map();
  for (const page of pages) {
    const links = pages.map(
      ({ name, html }) =>
        `<a href="${name}"${name === page.name ? ' aria-current="page"' : ""}>${titleOf(html)}</a>`,
    );
    /** @type {Record<string, string>} */
    const parts = { title: titleOf(page.html), menu: links.join("\n"), text: page.html };
    files.set(
      page.name,
      template.replace(/\$(title|menu|text)\b/g, (_, part) => parts[part]),
    );
    for (const target of page.targets)
      if (!target.endsWith(".md")) files.set(nameInManual(target), readFileSync(join(root, target)));
  }
  return files;
}
