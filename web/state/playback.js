// A position in a trace, and the clock that moves it.

import { computed, effect, signal } from "@preact/signals";

/** @import { ReadonlySignal } from "@preact/signals" */
/** @import { Trace } from "./types.js" */

const STEP_MS = 1800;

export const SPEEDS = [0.5, 1, 2, 4, 16];
export const speed = signal(1);

/** @typedef {ReturnType<typeof createPlayback>} Playback */

/**
 * Position k means k steps applied. Null means the result, which follows the last step and comes
 * before the first, so that neither button is dead there.
 * @param {ReadonlySignal<Trace | undefined>} trace
 */
export function createPlayback(trace) {
  const wanted = signal(/** @type {number | null} */ (null));
  const playing = signal(false);
  const length = computed(() => trace.value?.steps.length ?? 0);
  const step = computed(() =>
    wanted.value === null || !trace.value ? null : Math.min(wanted.value, length.value),
  );

  /** @param {number | null} position */
  function seek(position) {
    playing.value = false;
    wanted.value = position;
  }

  function following() {
    if (step.value === null) return Math.min(1, length.value);
    return step.value < length.value ? step.value + 1 : null;
  }

  function toggle() {
    if (!playing.value && step.value === null) wanted.value = 0;
    playing.value = !playing.value;
  }

  const dispose = effect(() => {
    if (!playing.value || !trace.value) return;
    const next = following();
    const advance = () => (next === null ? seek(null) : (wanted.value = next));
    const timer = setTimeout(advance, STEP_MS / speed.value);
    return () => clearTimeout(timer);
  });

  return {
    trace,
    step,
    length,
    playing,
    seek,
    toggle,
    dispose,
    next: () => seek(following()),
    back: () => seek(Math.max(0, (step.value ?? length.value) - 1)),
  };
}
