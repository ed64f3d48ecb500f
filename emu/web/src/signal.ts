/** Something that happens, and those who want to hear of it. */
export class Signal<Values extends unknown[] = []> {
  private readonly listeners: ((...values: Values) => void)[] = [];

  listen(listener: (...values: Values) => void): void {
    this.listeners.push(listener);
  }

  send(...values: Values): void {
    for (const listener of this.listeners) listener(...values);
  }
}

/** Returns a function that calls `action` once it has been left alone for a while. */
export function debounced(action: () => void): (milliseconds: number) => void {
  let timer = 0;
  return (milliseconds) => {
    window.clearTimeout(timer);
    timer = window.setTimeout(action, milliseconds);
  };
}
