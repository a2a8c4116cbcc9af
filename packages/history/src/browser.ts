// Nothing beneath this entry may import a `node:` module.
export { type BrowserOptions, openBrowserHistory } from "./browser/open-browser-history.js";
export type * from "./history.js";
