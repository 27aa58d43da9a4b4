// The hosted page runs this ahead of the app. A worker cannot start while the page is busy drawing,
// so it gets going while the app's script is still on its way.

import { engine } from "./index.js";

engine.start();
