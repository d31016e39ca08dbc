import { watchControls } from "./controls.js";
import { watchDialog } from "./dialog.js";
import { watchFiles } from "./files.js";
import { watchPickers } from "./pickers.js";
import { refresh } from "./session.js";
import { watchSheet } from "./sheet.js";

watchControls();
watchDialog();
watchFiles();
watchPickers();
watchSheet();
// Another tab may have changed the project.
window.addEventListener("focus", () => refresh());
refresh();
