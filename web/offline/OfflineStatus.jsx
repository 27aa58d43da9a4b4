// The offline status at the bottom of the menu.

import { useEffect, useRef } from "preact/hooks";
import { download } from "../ui/download.js";
import {
  checkStillStored,
  install,
  offline,
  reloadForUpdate,
  startOffline,
  storeSite,
} from "./offline.js";
import "./offline.css";

const SENTENCES = {
  storing: "Storing pyflow for offline use…",
  ready: "Ready for offline use.",
  update: "A new version is ready.",
  failed: "Not stored for offline use: a download failed, or this browser has no room.",
  unsupported: "Offline use needs HTTPS and a window that is not private.",
  file: "This file is the whole app. It needs no network.",
  damaged: "This copy of pyflow is cut short or damaged.",
};

/** Whether the app works offline, with links to install it or download the single file. */
export function OfflineStatus() {
  useEffect(startOffline, []);
  const element = useRef(/** @type {HTMLDivElement | null} */ (null));
  // Whenever the sentence comes into view, make sure that it is still true.
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && checkStillStored(),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  const state = offline.value;
  return (
    <div ref={element} class="offline" data-testid="offline" data-state={state}>
      <p>{SENTENCES[state]}</p>
      <div>
        {state === "update" && <Action run={reloadForUpdate}>Reload</Action>}
        {state === "failed" && <Action run={storeSite}>Try again</Action>}
        {install.value && <Action run={install.value}>Install as an app</Action>}
        {state === "file" ? (
          <Action run={downloadLicences}>Licences</Action>
        ) : (
          <>
            <a href="pyflow-offline.html" download>
              Download as one file
            </a>
            <a href="licences.txt" target="_blank">
              Licences
            </a>
          </>
        )}
      </div>
    </div>
  );
}

/** @param {{run: () => void, children: string}} props */
function Action({ run, children }) {
  return (
    <button type="button" onClick={() => run()}>
      {children}
    </button>
  );
}

function downloadLicences() {
  const text = document.getElementById("pyflow-licences")?.textContent ?? "";
  download("pyflow-licences.txt", text, "text/plain");
}
