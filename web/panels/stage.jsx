// How a panel reaches the stage: by decorating the main drawing, or by taking its place.

import { signal } from "@preact/signals";
import { createPortal } from "preact";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { zoomTo } from "../graph/requests.js";
import { highlight } from "../state/view.js";

/** @import { ComponentChildren } from "preact" */
/** @import { GraphProps } from "../graph/props.js" */
/** @import { Parts } from "../model/types.js" */

export const overlay = signal(/** @type {Partial<GraphProps> | null} */ (null));
export const borrowers = signal(0);
export const stageSlot = signal(/** @type {HTMLElement | null} */ (null));

/**
 * Lay `props` over those of the main <Graph> while the calling component is mounted.
 * @param {Partial<GraphProps> | null} props Memoise it: each new object redraws.
 */
export function useOverlay(props) {
  useLayoutEffect(() => {
    overlay.value = props;
    return () => void (overlay.value = null);
  }, [props]);
}

/**
 * Show `children` on the stage, in place of the value, the main drawing and the player.
 * @param {{children: ComponentChildren}} props
 */
export function OnStage({ children }) {
  useLayoutEffect(() => {
    borrowers.value++;
    return () => void borrowers.value--;
  }, []);
  return stageSlot.value && createPortal(children, stageSlot.value);
}

/** Returns a function that makes handlers: hover or focus lights parts of the drawing, and a click goes there. */
export function useLighting() {
  const dim = () => void (highlight.value = null);
  useEffect(() => dim, []);
  return (/** @type {Parts} */ parts) => {
    const light = () => void (highlight.value = parts);
    function onClick() {
      light();
      zoomTo(parts);
    }
    return { onMouseEnter: light, onFocus: light, onClick, onMouseLeave: dim, onBlur: dim };
  };
}
