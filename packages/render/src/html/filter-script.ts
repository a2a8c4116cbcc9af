/** The page's only script. It is kept as a string so that no bundler can rewrite it. */
export const FILTER_SCRIPT = String.raw`
{
  const form = document.querySelector("form");
  const status = form.querySelector("[role=status]");
  const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const all = (parent, selector) => [...parent.querySelectorAll(selector)];
  const show = (node, isShown) => {
    if (node && node.hidden === isShown) node.hidden = !isShown;
  };

  // The releases are read on first use, so that a long page opens without delay.
  let releases;
  function readReleases() {
    const links = all(document, "nav li");
    return all(document, "article").map((node, at) => {
      const heading = node.querySelector("h2").textContent;
      const sections = all(node, ":scope > :not(header)").map((node) => {
        const items = all(node, ":scope > :is(ul, ol) > li, :scope > details > :is(ul, ol) > li");
        const entries = items.length > 0 ? items : [node];
        return { node, entries: entries.map((node) => ({ node, text: fold(heading + " " + node.textContent) })) };
      });
      return { node, link: links[at], sections };
    });
  }

  function filter() {
    const words = fold(form.elements.text.value).split(/\s+/).filter(Boolean);
    const wanted = form.elements.section.value;
    const isFiltered = words.length > 0 || wanted !== "";
    if (!isFiltered && !releases) return;
    releases ??= readReleases();
    let matches = 0;
    let found = 0;
    for (const release of releases) {
      const before = matches;
      for (const { node, entries } of release.sections) {
        const isWanted = wanted === "" || node.dataset.section === wanted;
        const hits = entries.map(({ text }) => isWanted && words.every((word) => text.includes(word)));
        const count = hits.filter(Boolean).length;
        if (count > 0) entries.forEach((entry, at) => show(entry.node, hits[at]));
        show(node, count > 0);
        node.querySelector("details")?.toggleAttribute("open", isFiltered);
        matches += count;
      }
      const isShown = matches > before || !isFiltered;
      show(release.node, isShown);
      show(release.link, isShown);
      if (isShown) found++;
    }
    const counted = (count, one, many) => count.toLocaleString("en") + " " + (count === 1 ? one : many);
    const summary = counted(matches, "match", "matches") + " in " + counted(found, "release", "releases");
    status.textContent = !isFiltered ? "" : matches > 0 ? summary : "Nothing matches.";
  }

  let timer;
  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      filter();
      // Scroll up so that the first match is visible, however far down the reader was.
      const { top } = document.querySelector("main").getBoundingClientRect();
      if (top < 0) scrollBy(0, top);
    }, 100);
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  // Following a link to a release that the filter hides clears the filter.
  addEventListener("hashchange", () => {
    const target = document.querySelector("article:target");
    if (!target?.hidden) return;
    form.reset();
    filter();
    target.scrollIntoView();
  });
  // After the Back button, a browser restores the form without firing an input event.
  addEventListener("pageshow", filter);
  form.hidden = false;
}
`;
