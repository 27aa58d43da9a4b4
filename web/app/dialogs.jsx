// The dialogs by name. Each is fetched when it is first opened, and takes `onClose`.

import { useMemo } from "preact/hooks";
import { dialog } from "../state/view.js";
import { lazy } from "../ui/lazy.jsx";
import { Boundary } from "./Boundary.jsx";
import { subject } from "./stage/Stage.jsx";

/** @type {Record<string, import("preact").ComponentType<any>>} */
const DIALOGS = {
  gallery: lazy(() => import("../dialogs/library/Gallery.jsx")),
  recent: lazy(() => import("../dialogs/library/Recent.jsx")),
  random: lazy(() => import("../dialogs/library/Random.jsx")),
  help: lazy(() => import("./commands/Help.jsx")),
  import: lazy(() => import("../dialogs/files/Import.jsx")),
  save: lazy(() => import("../dialogs/files/Save.jsx")),
  sheets: lazy(() => import("../dialogs/sheets/Sheets.jsx")),
  report: lazy(() => import("../dialogs/report/ReportDialog.jsx")),
  export: lazy(() => import("../dialogs/export/ExportDialog.jsx")),
};

export function Dialogs() {
  const open = dialog.value;
  // A second file may arrive while the first is being read: each opening is its own dialog.
  const key = useMemo(() => Symbol(), [open]);
  const Open = open && DIALOGS[open.name];
  if (!Open) return null;
  const close = () => void (dialog.peek() === open && (dialog.value = null));
  const props = open.name === "export" ? { subject: subject(), ...open.props } : open.props;
  return (
    <Boundary key={key} what="The dialog">
      <Open {...props} onClose={close} />
    </Boundary>
  );
}
