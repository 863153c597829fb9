// Something that services wait for again and again.

export class Signal {
  #next?: Promise<void>;
  #settle?: () => void;

  /** Settles when it next fires. */
  get next(): Promise<void> {
    this.#next ??= new Promise((settle) => {
      this.#settle = settle;
    });
    return this.#next;
  }

  get isAwaited(): boolean {
    return this.#next !== undefined;
  }

  readonly fire = (): void => {
    this.#settle?.();
    this.#next = this.#settle = undefined;
  };
}
