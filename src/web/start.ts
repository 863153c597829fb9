// Loads the page with the cell width that its address names, and with no other.

import { element } from "./dom.ts";

const choice = element<HTMLSelectElement>("cells");
const cells = new URLSearchParams(location.search).get("cells") === "64" ? "64" : "32";
const bundle = `./page${cells}.js`;

// Going back, a browser restores the choice that led away from here.
addEventListener("pageshow", () => {
  choice.value = cells;
});
choice.addEventListener("change", () => {
  location.search = `cells=${choice.value}`;
});
import(bundle).catch(() => {
  element("state").textContent = "failed";
});
