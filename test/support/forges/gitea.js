// Just enough of Gitea's API to simulate failures. gitea.test.js tests against the real server.
import { pullRoutes, releaseRoutes, shownPull } from "./numbered.js";
import { commentRoutes, lastChangedFirst, notFound, paged, TOKEN } from "./replies.js";

export const gitea = (forge) => ({
  root: "/api/v1/repos/acme/kite",
  accepts: (headers) => headers.authorization === `token ${TOKEN}`,
  routes: {
    "GET /tags/([^/]+)": (tag) => (forge.tags[tag] ? [200, { commit: { sha: forge.tags[tag] } }] : notFound),
    ...releaseRoutes(forge, {
      conflict: [409, { message: "release already exists" }],
      tooLong: (text) => Buffer.byteLength(text) > 65_535,
      findsDrafts: true,
    }),
    ...pullRoutes(forge, [409, { message: "pull request already exists for these targets" }]),
    "GET /pulls": (_, { query }) => {
      const pulls = lastChangedFirst(forge.pulls).map((pull) => ({
        ...shownPull(forge, pull),
        labels: pull.labels.map((name) => ({ name })),
        user: pull.author && { id: 1, login: pull.author.handle, full_name: pull.author.name ?? "" },
        merged: pull.state === "merged",
        merged_at: pull.mergedAt,
        merge_commit_sha: pull.landedAs,
        updated_at: pull.updatedAt,
      }));
      return paged(
        pulls.filter(({ state }) => state === query.state),
        query,
      );
    },
    "GET /pulls/(\\d+)/commits": (number, _, { query }) =>
      paged(
        (forge.pulls[number - 1].messages ?? []).map((message) => ({ commit: { message } })),
        query,
      ),
    "GET /issues/(\\d+)": (number) => (forge.comments[`#${number}`] ? [200, {}] : notFound),
    ...commentRoutes(forge, "/issues/(\\d+)/comments", "#", {
      list: (comments) => [200, comments],
      edit: "PATCH /issues/comments/(\\d+)",
    }),
  },
});
