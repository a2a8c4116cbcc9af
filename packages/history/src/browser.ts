// This entry point runs in browsers, so nothing that it imports may use a `node:` module.
export { type BrowserOptions, openBrowserHistory } from "./browser/open-browser-history.js";
export type * from "./history.js";
