import type { UsualPlace } from "@trailnote/project";

const DOTNET = ["Version", "VersionPrefix", "PackageVersion"].map((name) => `Project.PropertyGroup.${name}`);

/** The files in which projects usually keep their version, for languages and tools that have no ecosystem plugin. */
export const USUAL_PLACES: readonly UsualPlace[] = [
  { files: "**/pom.xml", keys: ["project.version", "project.properties.revision"] },
  {
    files: "**/pom.xml",
    keys: ["project.parent.version"],
    // A module repeats its parent's version, and Maven refuses to build if the two differ.
    refers: { by: "project.parent.artifactId", to: "project.artifactId" },
  },
  { files: "**/gradle.properties", keys: ["version", "VERSION_NAME"] },
  { files: "**/Chart.yaml", keys: ["version", "appVersion"] },
  { files: "**/{*.csproj,*.fsproj,*.vbproj,Directory.Build.props}", keys: DOTNET },
  { files: "**/pubspec.yaml", keys: ["version"] },
  { files: "{deno.json,deno.jsonc,jsr.json,composer.json,CITATION.cff}", keys: ["version"] },
  { files: "{,*/}build.{gradle,gradle.kts,sbt}" },
  { files: "{*.py,*.gemspec,*.cabal,mix.exs,meson.build,CMakeLists.txt,DESCRIPTION}" },
  { files: "{,src/,lib/,python/}*/__{init,about}__.py" },
  { files: "**/{,_,__}{version,Version,VERSION}{,__}{,.txt,.py,.go,.rb,.rs,.h,.hpp,.js,.ts,.php,.sbt}" },
];
