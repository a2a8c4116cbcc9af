export const REQUEST = "Forge-request";
/** The title of a pull request, for those of its commits that share one entry. */
export const TITLE = "Forge-title";
export const LABEL = "Label";
/** The value is `handle <address>`. The planner reads this key. */
export const ACCOUNT = "Forge-account";
