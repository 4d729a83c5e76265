/** The host's time, as the run loop uses it. Tests supply their own. */
export interface Scheduler {
  /** In milliseconds. */
  now(): number;
  /** Calls back once, at the monitor's next refresh. None comes while the tab is hidden. */
  atRefresh(callback: (now: number) => void): void;
  /** Calls back once, as soon as the host has dealt with its own events. */
  soon(callback: () => void): void;
}

export function browserScheduler(): Scheduler {
  // A message, because nested timers are held back by 4 ms each.
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  port1.onmessage = (): void => waiting.shift()?.();
  return {
    now: () => performance.now(),
    atRefresh: (callback) => requestAnimationFrame(callback),
    soon: (callback) => {
      waiting.push(callback);
      port2.postMessage(undefined);
    },
  };
}
