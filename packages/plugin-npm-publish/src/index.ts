import { definePlugin } from "@trailnote/core";

export default definePlugin(() => ({
  name: "npm-publish",
  contract: 2,
  async verifyPublish(targets, context) {
    await (await import("./verify-packages.js")).verifyPackages(targets, context);
  },
  async publish(release, context) {
    await (await import("./publish-package.js")).publishPackage(release, context);
  },
}));
