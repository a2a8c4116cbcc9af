import { creditKey, definePlugin } from "@trailnote/core";

export default definePlugin(() => ({
  name: "reviewed-by",
  contract: 1,
  roles: [
    { id: "reviewer", title: "Reviewers" },
    { id: "tester", title: "Testers" },
    { id: "reporter", title: "Reporters" },
    { id: "helper", title: "Helpers" },
    { id: "suggester", title: "Suggesters" },
  ],
  keys: {
    "Reviewed-by": creditKey("reviewer"),
    "Acked-by": creditKey("reviewer"),
    "Approved-by": creditKey("reviewer"),
    "Tested-by": creditKey("tester"),
    "Reported-by": creditKey("reporter"),
    "Helped-by": creditKey("helper"),
    "Suggested-by": creditKey("suggester"),
  },
}));
