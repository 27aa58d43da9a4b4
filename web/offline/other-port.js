// `python build.py` marks the address that it opens when its usual port was taken.

import { notify } from "../state/messages.js";

export function explainOtherPort() {
  const [, usual] = /^#usual-port=(\d{1,5})$/.exec(location.hash) ?? [];
  if (!usual) return;
  history.replaceState(null, "", location.pathname + location.search);
  notify(
    `Port ${usual} was in use, so pyflow is at port ${location.port}. Networks saved at ${usual} ` +
      "do not show here. They return once pyflow has that port again.",
    { warning: true },
  );
}
