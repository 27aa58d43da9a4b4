// The top bar's menu.

import { OfflineStatus } from "../../offline/OfflineStatus.jsx";
import { theme } from "../../state/theme.js";
import { Segmented } from "../../ui/fields.jsx";
import { Icon, IconButton } from "../../ui/Icon.jsx";
import { FILE, PAGE, TEACH } from "../commands/commands.js";
import { shortcutText } from "../commands/keyboard.js";
import { LayoutPicker, ViewPicker } from "../pickers.jsx";

/** @import { Command } from "../commands/commands.js" */

const ID = "main-menu";

/** @type {Command[][]} */
const SECTIONS = [
  [FILE.new, FILE.examples, FILE.random],
  [FILE.open, FILE.openFolder, FILE.openWith, FILE.recent],
  [FILE.save, FILE.backup, FILE.export, FILE.report],
  [TEACH.cut, TEACH.sheets, PAGE.present, PAGE.help],
];

const THEMES = /** @type {const} */ ([
  ["system", "System"],
  ["light", "Light"],
  ["dark", "Dark"],
]);

export function Menu() {
  return (
    <>
      <IconButton icon="menu" label="Menu" popovertarget={ID} />
      <div id={ID} class="popover menu" popover="auto">
        {SECTIONS.map((commands, index) => (
          <div key={index} class="menu-section">
            {commands.map((command) => (
              <Item key={command.label} command={command} />
            ))}
          </div>
        ))}
        <div class="menu-section menu-settings">
          <div class="menu-drawing">
            <ViewPicker />
            <LayoutPicker />
          </div>
          <Segmented
            label="Theme"
            value={theme.value}
            options={THEMES}
            onChange={(name) => (theme.value = name)}
          />
          <OfflineStatus />
        </div>
      </div>
    </>
  );
}

/** @param {{command: Command}} props */
function Item({ command: { label, icon, keys, run } }) {
  function choose() {
    // Hiding first returns the focus to the menu's button, where a dialog later restores it.
    document.getElementById(ID)?.hidePopover();
    run();
  }
  return (
    <button type="button" class="button quiet" onClick={choose}>
      {icon && <Icon name={icon} />}
      {label}
      {keys && <kbd aria-hidden="true">{shortcutText(keys[0])}</kbd>}
    </button>
  );
}
