export const TOKEN = "s3cret-t0ken-value";

export const notFound = [404, { message: "Not Found" }];

/** One page of a list, with the header that all three forges send. */
export function paged(items, { page = 1, per_page: size = 30, limit = size }) {
  const hasMore = items.length > page * limit;
  const link = hasMore ? `<?page=${Number(page) + 1}>; rel="next"` : '<?page=1>; rel="first"';
  return [200, items.slice((page - 1) * limit, page * limit), { link }];
}

export const lastChangedFirst = (pulls) => pulls.toSorted((a, b) => Date.parse(b.updatedAt) - Date.parse(a.updatedAt));

export const openPull = (forge, head, base) =>
  forge.pulls.find((one) => one.state === "open" && !one.isFork && one.head === head && one.base === base);

/** The account that the token belongs to. */
export const TOKEN_USER = 7;

/**
 * The routes below `path`, whose group is the number of an issue that is written with `sign`. A comment's id holds the
 * issue's number. `forge.writers` gives the account for each comment's text that the token did not write.
 */
export function commentRoutes(forge, path, sign, { list = paged, edit, writer = "user" } = {}) {
  const shown = (number, body, at) => ({
    id: number * 1000 + at,
    body,
    [writer]: forge.writers?.[body] ?? { id: TOKEN_USER },
  });
  function update(id, { body }) {
    forge.comments[sign + Math.floor(id / 1000)][id % 1000] = body;
    return [200, { body }];
  }
  return {
    [`GET ${path}`]: (number, _, { query }) => {
      const comments = forge.comments[sign + number]?.map((body, at) => shown(number, body, at));
      return comments ? list(comments, query) : notFound;
    },
    [`POST ${path}`]: (number, { body }) => (forge.comments[sign + number]?.push(body) ? [201, { body }] : notFound),
    ...(edit && { [edit]: update, "GET /../api/v\\d/user": () => [200, { id: TOKEN_USER }] }),
  };
}
