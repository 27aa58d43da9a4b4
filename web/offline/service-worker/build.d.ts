/** The build writes this above the bundled service worker. */
declare const BUILD: { version: string; files: import("../../engine/protocol.js").SiteFile[] };
