// The page's entry point: starts Python, opens a document and renders the app.

import "./ui/styles/tokens.css";
import "./ui/styles/base.css";
import "./ui/styles/controls.css";

import { render } from "preact";
import { App } from "./app/App.jsx";
import { startSession } from "./app/session.js";
import { engine } from "./engine/index.js";
import { startOffline } from "./offline/offline.js";
import { explainOtherPort } from "./offline/other-port.js";
import { startTheme } from "./state/theme.js";
import { mode } from "./state/view.js";

engine.start();
startTheme();
explainOtherPort();
startSession().then(() => {
  render(<App />, /** @type {Element} */ (document.getElementById("app")));
  if (mode.value !== "embed") startOffline();
});
