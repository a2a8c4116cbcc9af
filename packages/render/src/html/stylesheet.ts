/**
 * Every text colour has a contrast ratio of at least 4.5 to 1 against its background, in both the light and dark
 * themes.
 */
export const STYLESHEET = `
:root {
  color-scheme: light dark;
  --page: #fcfcfa; --panel: #fff; --text: #1f2430; --muted: #5d6675; --line: #e1e3e6; --shade: #eff0f1;
  --link: #1c5bc4; --red: #bd2531; --amber: #8f5600; --green: #1a7341; --violet: #6d40c4;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #12151b; --panel: #1a1e26; --text: #e3e6ec; --muted: #9ba4b3; --line: #2c323d; --shade: #252a34;
    --link: #84b4ff; --red: #ff8f8f; --amber: #eebb66; --green: #6fd39a; --violet: #c0a6ff;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
html { -webkit-text-size-adjust: 100%; text-size-adjust: 100%; }
body {
  max-width: 72rem; margin: 0 auto; padding: 0 1rem 4rem; background: var(--page); color: var(--text);
  font: 1rem/1.55 system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif; overflow-wrap: anywhere;
}
a {
  color: var(--link); text-underline-offset: .2em; text-decoration-thickness: 1px;
  text-decoration-color: color-mix(in srgb, currentColor 35%, transparent);
}
a:hover { text-decoration: underline; }
:focus-visible { outline: 2px solid var(--link); outline-offset: 1px; }
code { padding: .1em .3em; border-radius: .3em; background: var(--shade); font: .86em var(--mono); }
pre { overflow-x: auto; }
table { border-collapse: collapse; }
th, td { padding: .2rem .6rem; border: 1px solid var(--line); }
.id { color: var(--muted); font: .82em var(--mono); white-space: nowrap; }
.skip { position: absolute; top: -4rem; z-index: 2; padding: .5rem 1rem; background: var(--panel); }
.skip:focus { top: .5rem; }

body > header { display: flex; flex-wrap: wrap; align-items: baseline; gap: .25rem 1.25rem; padding: 2rem 0 1rem; }
h1 { margin: 0 auto 0 0; font-size: 1.9rem; line-height: 1.2; letter-spacing: -.02em; }
h1 span { color: var(--muted); font-weight: 400; }

nav { overflow: auto; scrollbar-width: thin; font-size: .9rem; font-variant-numeric: tabular-nums; }
nav ol { display: flex; gap: .4rem; margin: 0; padding: .25rem .2rem .5rem; list-style: none; }
nav li { flex: none; }
nav a {
  display: block; padding: .45rem .8rem; border-radius: .45rem; background: var(--shade); color: inherit;
  font-weight: 600; text-decoration: none;
}
nav small { display: none; color: var(--muted); font-weight: 400; white-space: nowrap; }

form {
  position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0 .5rem; padding: .75rem 0;
  background: var(--page);
}
input, select {
  min-width: 0; padding: .55rem .75rem; border: 1px solid color-mix(in srgb, var(--muted) 75%, var(--page));
  border-radius: .5rem; background: var(--panel); color: inherit; font: inherit;
}
input { flex: 1 1 0; }
::placeholder { color: var(--muted); }
select { max-width: 42%; }
form p { flex: 100%; margin: 0; color: var(--muted); font-size: .875rem; }
form p:not(:empty) { margin-top: .4rem; }

/* A browser lays out only the releases in view, which keeps a page of 60,000 entries quick. */
article {
  margin: .25rem 0 1.25rem; padding: 1rem; border: 1px solid var(--line); border-radius: .75rem; background: var(--panel);
  content-visibility: auto; contain-intrinsic-size: auto 40rem;
}
article, article a { scroll-margin-top: 5rem; }
form:has(p:not(:empty)) ~ article { scroll-margin-top: 6.5rem; }
article:target { border-color: var(--link); }
article > header { display: flex; align-items: baseline; gap: .6rem; }
h2 { margin: 0; font-size: 1.5rem; line-height: 1.3; letter-spacing: -.01em; }
h2 a { color: inherit; }
h2 time {
  margin-left: .35rem; color: var(--muted); font-size: .9rem; font-weight: 400; letter-spacing: 0; white-space: nowrap;
}
.badge {
  padding: .1rem .6rem; border: 1px solid; border-radius: 1rem; color: var(--amber); font-size: .75rem;
  font-weight: 600; letter-spacing: 0; white-space: nowrap;
}
h2 .badge { margin-left: .35rem; vertical-align: .25em; }
.permalink { margin-left: auto; padding: 0 .5rem; color: var(--muted); font-size: 1.15rem; text-decoration: none; }

section { --accent: var(--muted); }
[data-section=breaking], [data-section=security] { --accent: var(--red); }
[data-section=deprecated], [data-section=removed] { --accent: var(--amber); }
[data-section=added] { --accent: var(--green); }
[data-section=notable], [data-section=changed], [data-section=performance] { --accent: var(--violet); }
[data-section=fixed] { --accent: var(--link); }
h3 {
  display: flex; align-items: center; gap: .75rem; margin: 1.25rem 0 .45rem; color: var(--accent); font-size: .78rem;
  letter-spacing: .07em; text-transform: uppercase;
}
h3::after { content: ""; flex: 1; border-top: 1px solid var(--line); }
summary { margin: 1.25rem 0 .45rem; color: var(--muted); font-size: .78rem; cursor: pointer; }
summary h3 { display: inline; margin: 0 .5rem 0 .15rem; }
summary h3::after { content: none; }
summary small { font-size: inherit; }
article ul { margin: 0; padding-left: 1.1rem; }
article li { margin: .3rem 0; }
li::marker { color: var(--accent); }
article p { margin: .3rem 0; }
li p + p { padding-left: .75rem; border-left: 3px solid var(--accent); }
article > p, section > p { color: var(--muted); font-size: .925rem; }
strong { font-weight: 600; }

@media screen and (min-width: 52rem) {
  body { display: grid; grid-template-columns: auto minmax(0, 1fr); align-content: start; padding-inline: 2rem; }
  body > header { grid-column: 1 / -1; padding-top: 2.5rem; }
  nav {
    position: sticky; top: 0; min-width: 12rem; max-width: 20rem; max-height: 100vh; margin-right: 2rem;
    align-self: start;
  }
  nav ol { display: block; padding: .75rem .5rem .75rem .2rem; }
  nav a {
    display: flex; align-items: baseline; justify-content: space-between; gap: 1rem; padding: .3rem .6rem;
    background: none;
  }
  nav a:hover { background: var(--shade); text-decoration: none; }
  nav small { display: block; }
  main { grid-column: 2; }
  article { padding: 1.4rem 1.75rem; }
}
@media print {
  nav, form, .skip, .permalink { display: none; }
  article { padding: 0; border: 0; content-visibility: visible; }
}
`;
