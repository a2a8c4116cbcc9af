import type { Plan, Release } from "@trailnote/release";

/**
 * Adds template data to a plan that was made without a template, taking it from `fuller`, which was made with one. Any
 * changes that were made to `plan` are kept.
 */
export function withTemplateData(plan: Plan, fuller: Plan): Plan {
  const keyOf = ({ package: name, tag }: Release): string => `${name} ${tag}`;
  const fullerReleases = new Map(fuller.releases.map((release) => [keyOf(release), release]));
  const releases = plan.releases.map((release) => {
    const fullerRelease = fullerReleases.get(keyOf(release));
    const people = new Map(fullerRelease?.people.map((person) => [person.name, person]));
    const entries = new Map(
      fullerRelease?.sections.flatMap((section) => section.entries).map((one) => [`${one.commits}`, one]),
    );
    return {
      ...fullerRelease,
      ...release,
      people: release.people.map((person) => ({ firstTime: people.get(person.name)?.firstTime, ...person })),
      sections: release.sections.map((section) => ({
        ...section,
        entries: section.entries.map((entry) => {
          const {
            subject = "",
            body = "",
            trailers = [],
            authors = [],
            request = null,
          } = entries.get(`${entry.commits}`) ?? {};
          return { subject, body, trailers, authors, request, ...entry };
        }),
      })),
    };
  });
  return { ...plan, releases };
}
