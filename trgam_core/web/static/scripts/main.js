import { watchControls } from "./controls.js";
import { watchDialog } from "./dialog.js";
import { watchFiles } from "./files.js";
import { watchPickers } from "./pickers.js";
import { refresh } from "./session.js";
import { watchSheet } from "./sheet.js";
import { watchTabs } from "./tabs.js";
import { watchUnsaved } from "./unsaved.js";

watchControls();
watchDialog();
watchFiles();
watchPickers();
watchSheet();
watchTabs(() => refresh());
watchUnsaved(() => refresh());
refresh();
