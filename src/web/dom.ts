// Finding the page's elements, and keeping things between visits.

export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as T;
}

const PREFIX = "weft:";

/** All tabs share the first. The second is this tab's own, and lasts through a reload. */
type Store = "localStorage" | "sessionStorage";

export function recall(key: string, store: Store = "localStorage"): string | undefined {
  try {
    return window[store].getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** What this tab has kept for itself. A new tab starts with what all tabs share, and from then on has its own. */
export function recallForTab(key: string): string {
  const value = recall(key, "sessionStorage") ?? recall(key) ?? "";
  keep(key, value, "sessionStorage");
  return value;
}

export function keptKeys(): string[] {
  try {
    const ours = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return ours.map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}

export function onKeptByOtherTab(action: (key: string) => void): void {
  addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && action(key.slice(PREFIX.length)));
}

/** Returns false if the browser refuses: its storage may be full, or turned off. */
export function keep(key: string, value: string | undefined, store: Store = "localStorage"): boolean {
  try {
    if (value === undefined) window[store].removeItem(PREFIX + key);
    else window[store].setItem(PREFIX + key, value);
    return true;
  } catch {
    return false;
  }
}
