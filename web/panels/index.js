// The side panels. A panel is a component with no props, listed below and mounted only while it is
// open, in a scrolling column 340 to 460 px wide (375 px on a phone) that already shows its title.
//
// It reads and changes the page through web/state/:
//   store.js     `network` and `problem` (which ignores moved nodes), `edit`, `openDocument`
//   solving.js   `solution` (null while out of date), `status`, `method`, `playback`
//   view.js      `selection`, `select`, `highlight`, `view`, `layout`, `documentKey`
//   messages.js  `showError`, `notify`
// and reaches the stage through ./stage.jsx:
//   useOverlay({decorations, onPick, ...})   lays props over those of the main drawing
//   <OnStage>…</OnStage>                     takes the whole stage, a flex column, for itself
//   useLighting()                            lights a route or an edge while it is pointed at

/** @import { ComponentType } from "preact" */
/** @import { IconName } from "../ui/Icon.jsx" */

/**
 * @typedef {object} Panel
 * @property {string} name
 * @property {string} title
 * @property {IconName} icon
 * @property {ComponentType} Component
 * @property {boolean} [wide]
 */

/** @type {Panel[]} */
export const PANELS = [];
