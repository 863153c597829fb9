// Loads the page with the cell width that its address names, and with no other, and gives it the link that was opened.

import { element } from "./dom.ts";
import { type Link, readLink } from "./link.ts";
import { showNotice } from "./notice.ts";
import { followViewport } from "./viewport.ts";

const choice = element<HTMLSelectElement>("cells");

async function start(): Promise<void> {
  const first = await readLink(location.hash);
  const asked = new URLSearchParams(location.search).get("cells") === "32" ? 32 : 64;
  const cells = first && !(first instanceof Error) ? first.cells : asked;
  const showWidth = (): void => {
    choice.value = `${cells}`;
  };
  showWidth();
  // Going back, a browser restores the choice that led away from here.
  addEventListener("pageshow", showWidth);
  let page: typeof import("./page.ts") | undefined;

  /** A Forth of the other width needs a new page. */
  function mayChangeTo(width: number | string): boolean {
    const lost = new Intl.ListFormat("en").format(page?.losses() ?? []);
    return !lost || confirm(`Changing to ${width}-bit cells starts a new Forth, without ${lost}. Go on?`);
  }
  choice.addEventListener("change", () =>
    mayChangeTo(choice.value) ? location.assign(`?cells=${choice.value}`) : showWidth(),
  );

  const bundle = `./page${cells}.js`;
  page = await import(bundle);

  function follow(link: Link | Error | undefined): void {
    if (link instanceof Error) showNotice(link.message, "problem");
    else if (link && link.cells !== cells && mayChangeTo(link.cells)) location.reload();
    // Once the program is stored, a reload need not open it again, and the address cannot be taken for a link to edits.
    else if (link && page?.openLinked(link.text)) history.replaceState(null, "", `?cells=${cells}`);
  }
  follow(first);
  addEventListener("hashchange", async () => follow(await readLink(location.hash)));
}

// Where the toolbar is narrow, the rest of its buttons are a menu beneath it.
const actions = element("actions");
actions.addEventListener("beforetoggle", () => {
  actions.style.top = `${element("more").getBoundingClientRect().bottom}px`;
});
actions.addEventListener("click", () => actions.togglePopover(false));

if (visualViewport) followViewport(visualViewport);
start().catch((error) => {
  element("state").textContent = "failed";
  showNotice(`Weft cannot run here: ${error}`, "problem");
});
