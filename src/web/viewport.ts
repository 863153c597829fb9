// Keeps the page within the part of the window that an on-screen keyboard leaves in sight.

/** With less height than this, in pixels, the pane that is typed in gets most of it. */
const SHORT = 520;

export function followViewport(viewport: VisualViewport): void {
  function follow(): void {
    // Someone who has zoomed in wants to move about a page that stays as it is.
    if (viewport.scale > 1.01) return;
    const { style, classList } = document.body;
    style.top = `${viewport.offsetTop}px`;
    style.height = `${viewport.height}px`;
    classList.toggle("short", viewport.height < SHORT);
  }
  viewport.addEventListener("resize", follow);
  viewport.addEventListener("scroll", follow);
  follow();
}
