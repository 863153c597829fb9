// The host words that draw on the canvas. canvas.fs gives them their public names and help texts.

import type { Forth } from "../index.ts";

const WHITE = "#ffffff";

/** A slice is measured in steps, and one that fills the canvas at each step would keep the page waiting. */
const LONGEST_TURN_MS = 20;

const nextTurn = (): Promise<void> => new Promise((go) => setTimeout(go));
const nextFrame = (): Promise<void> => new Promise((go) => requestAnimationFrame(() => go()));

export interface Pointer {
  x: number;
  y: number;
  isDown: boolean;
}

export function trackPointer(canvas: HTMLCanvasElement): Pointer {
  const pointer = { x: 0, y: 0, isDown: false };
  for (const type of ["pointerdown", "pointermove", "pointerup", "pointerleave"] as const) {
    canvas.addEventListener(type, ({ offsetX, offsetY, buttons }) => {
      pointer.x = Math.floor((offsetX * canvas.width) / canvas.clientWidth);
      pointer.y = Math.floor((offsetY * canvas.height) / canvas.clientHeight);
      pointer.isDown = buttons !== 0 && type !== "pointerleave";
    });
  }
  return pointer;
}

export function defineCanvasWords(forth: Forth, canvas: HTMLCanvasElement, pointer: Pointer): void {
  // Drawn by the processor, a shape takes its time at once, where it can be measured.
  const pen = canvas.getContext("2d", { willReadFrequently: true });
  if (!pen) return;
  pen.fillStyle = pen.strokeStyle = WHITE;
  pen.font = "16px system-ui, sans-serif";
  pen.textBaseline = "top";
  let turnEnds = 0;

  /** Defines a word that gives `draw` as many cells as it has parameters, deepest first. */
  function drawing(name: string, draw: (...cells: number[]) => void): void {
    forth.define(name, () => {
      draw(...Array.from({ length: draw.length }, () => Number(forth.popBigInt())).reverse());
      if (performance.now() < turnEnds) return undefined;
      return nextTurn().then(() => {
        turnEnds = performance.now() + LONGEST_TURN_MS;
      });
    });
  }

  drawing("(wipe)", () => pen.clearRect(0, 0, canvas.width, canvas.height));
  drawing("(ink)", (rgb) => {
    pen.fillStyle = pen.strokeStyle = `#${rgb.toString(16).padStart(6, "0")}`;
  });
  drawing("(box)", (x, y, width, height) => pen.fillRect(x, y, width, height));
  drawing("(label)", (x, y) => pen.fillText(forth.popString(), x, y));
  drawing("(line)", (x1, y1, x2, y2) => {
    pen.beginPath();
    pen.moveTo(x1 + 0.5, y1 + 0.5);
    pen.lineTo(x2 + 0.5, y2 + 0.5);
    pen.stroke();
  });
  drawing("(disc)", (x, y, radius) => {
    pen.beginPath();
    pen.arc(x, y, Math.abs(radius), 0, 2 * Math.PI);
    pen.fill();
  });
  forth.define("(frame)", nextFrame);
  forth.define("(pointer)", () => {
    for (const x of [pointer.x, pointer.y, pointer.isDown ? -1 : 0]) forth.push(x);
  });
}
