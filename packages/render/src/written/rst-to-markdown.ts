// The common subset of reStructuredText, as markdown. Everything else stays as it was typed.
// This works on lines because npm's reStructuredText parsers drop or reject the Sphinx roles that changelogs rely on.

const RULE = /^([!-/:-@[-`{-~])\1{2,}\s*$/;
const TARGET = /^\.\. _`?([^`]+?)`?: *(\S*)\s*$/;
const DIRECTIVE = /^(\s*)\.\. ([\w-]+):: *(.*)/;
const COMMENT = /^\s*\.\.(?:\s*$| +(?![_|[]|[\w:.+-]+::))/;
const BULLET = /^\s*(?:[-*+]|\d+\.|#\.) +/;
const CODE_DIRECTIVES = new Set(["code", "code-block", "sourcecode", "doctest"]);
const ADMONITIONS = new Set(["attention", "caution", "danger", "hint", "important", "note", "tip", "warning"]);

const indentOf = (line: string): number => line.search(/\S|$/);

/** `definitions` are targets from elsewhere in the file. Titles start at the third level, below a release's heading. */
export function rstToMarkdown(text: string, definitions = ""): string {
  const targets = new Map<string, string>();
  for (const line of `${text}\n${definitions}`.split("\n")) {
    const [, name, url] = TARGET.exec(line) ?? [];
    if (name && url) targets.set(name.toLowerCase(), url);
  }
  return convertLines(text.split("\n"), targets).join("\n").trim();
}

function convertLines(lines: readonly string[], targets: ReadonlyMap<string, string>): string[] {
  const output: string[] = [];
  const titleStyles: string[] = [];
  for (let at = 0; at < lines.length; ) {
    const line = lines[at] ?? "";
    const isOverlined = RULE.test(line) && lines[at + 2] === line;
    const [, margin = "", directive = "", argument = ""] = DIRECTIVE.exec(line) ?? [];
    if (line.trim() === "") {
      if (output.at(-1) !== "") output.push("");
      at++;
    } else if (isOverlined || (indentOf(line) === 0 && RULE.test(lines[at + 1] ?? ""))) {
      const style = isOverlined ? line.slice(0, 2) : (lines[at + 1] ?? "").charAt(0);
      if (!titleStyles.includes(style)) titleStyles.push(style);
      const hashes = "#".repeat(Math.min(6, 3 + titleStyles.indexOf(style)));
      output.push(`${hashes} ${convertInline((lines[isOverlined ? at + 1 : at] ?? "").trim(), targets)}`);
      at += isOverlined ? 3 : 2;
    } else if (TARGET.test(line) || COMMENT.test(line)) at = indentedBlock(lines, at + 1, indentOf(line)).end;
    else if (CODE_DIRECTIVES.has(directive)) {
      const block = indentedBlock(lines, at + 1, margin.length);
      const options = block.lines.findIndex((one) => !/^:[\w-]+:/.test(one));
      output.push(fenced(block.lines.slice(Math.max(0, options)), margin, argument));
      at = block.end;
    } else if (ADMONITIONS.has(directive)) {
      const block = indentedBlock(lines, at + 1, margin.length);
      const content = convertLines([argument, ...block.lines], targets)
        .join("\n")
        .trim();
      const quoted = `**${directive.charAt(0).toUpperCase()}${directive.slice(1)}:** ${content}`;
      output.push(quoted.replace(/^/gm, `${margin}> `).replace(/ +$/gm, ""));
      at = block.end;
    } else {
      const paragraph = convertParagraph(lines, at, targets);
      output.push(paragraph.text);
      at = paragraph.end;
    }
  }
  return output;
}

/** A paragraph that ends with `::` takes the indented lines below it as code. */
function convertParagraph(lines: readonly string[], start: number, targets: ReadonlyMap<string, string>) {
  let end = start + 1;
  while (lines[end]?.trim() && !BULLET.test(lines[end] ?? "")) end++;
  const source = lines
    .slice(start, end)
    .join("\n")
    .replace(/^(\s*)#\. /, "$11. ");
  const last = lines[end - 1] ?? "";
  const margin = BULLET.exec(last)?.[0].length ?? indentOf(last);
  const code = last.endsWith("::") && !DIRECTIVE.test(last) ? indentedBlock(lines, end, margin) : undefined;
  if (!code || code.lines.length === 0) return { text: convertInline(source, targets), end };
  const lead = source.replace(/(^|\S)(\s*)::$/, (_, word, space) => (word && !space ? `${word}:` : word));
  const block = fenced(code.lines, " ".repeat(margin), "");
  return { text: lead === "" ? block : `${convertInline(lead, targets)}\n\n${block}`, end: code.end };
}

/** The lines from `start` that are indented more than `margin`, without their common indentation. */
function indentedBlock(lines: readonly string[], start: number, margin: number): { lines: string[]; end: number } {
  let end = start;
  let indent = Number.POSITIVE_INFINITY;
  for (let at = start; at < lines.length; at++) {
    const line = lines[at] ?? "";
    if (line.trim() === "") continue;
    if (indentOf(line) <= margin) break;
    indent = Math.min(indent, indentOf(line));
    end = at + 1;
  }
  return { lines: lines.slice(start, end).map((line) => line.slice(indent)), end };
}

function fenced(lines: readonly string[], margin: string, language: string): string {
  const code = lines.join("\n").replace(/^\n+/, "");
  const fence = code.includes("```") ? "~~~~" : "```";
  return `${fence}${language}\n${code}\n${fence}`.replace(/^(?=.)/gm, margin);
}

/** A literal, a role, a link, a reference by one word, an escape, an address, or text that markdown would take for markup. */
const INLINE =
  /``((?:[^`]|`(?!`)){1,2000})``|(?::([\w:.+-]{1,40}):)?`([^`]{1,2000})`(__?)?|\b([a-z\d][\w.-]{0,80}?)_(?![\w])|\\[\s\S]|<?https?:\/\/\S+|<(?=[a-z/!?])|\b__(?=\w)/gi;

function convertInline(text: string, targets: ReadonlyMap<string, string>): string {
  return text.replace(
    INLINE,
    (typed, literal?: string, role?: string, content?: string, link?: string, word?: string) => {
      if (literal !== undefined) return literal.includes("`") ? `\`\` ${literal} \`\`` : `\`${literal}\``;
      if (content !== undefined && role !== undefined) return convertRole(role, content) ?? typed;
      if (word !== undefined || (content !== undefined && link !== undefined)) {
        const { label, target } = labelled(word ?? content ?? "");
        const url =
          target === label || target.endsWith("_") ? targets.get(target.replace(/_$/, "").toLowerCase()) : target;
        return url === undefined ? typed : `[${label}](${url.replace(/\s+/g, "")})`;
      }
      if (/^\\\s$/.test(typed)) return "";
      return typed === "<" || typed === "__" ? typed.replace(/./g, "\\$&") : typed;
    },
  );
}

/** Splits `label <target>`. Without angle brackets, the text is both. */
function labelled(content: string): { label: string; target: string } {
  const text = content.replace(/\s+/g, " ");
  const [, label, target = text] = /^(?:(.*) )?<([^<>]+)>$/.exec(text) ?? [];
  return { label: label ?? target, target };
}

const NUMBERED_ROLES = /^(?:gh[-_]?)?(?:issues?|pr|pull|gh)$/;

/** Cross-references such as `:func:` and `:ref:` point into the project's own manual, so they stay as typed. */
function convertRole(role: string, content: string): string | undefined {
  const { label, target } = labelled(content);
  if (NUMBERED_ROLES.test(role) && /^[\d#, ]+$/.test(target)) {
    const numbers = target.replace(/#?(\d+),? */g, "#$1, ").slice(0, -2);
    const kind = /pr|pull/.test(role) ? "PR" : "issue";
    return label === target ? `${kind} ${numbers}` : `${label} (${numbers})`;
  }
  if (role === "pep" && /^\d+$/.test(target))
    return `[PEP ${target}](https://peps.python.org/pep-${target.padStart(4, "0")}/)`;
  if (role === "rfc" && /^\d+$/.test(target)) return `[RFC ${target}](https://www.rfc-editor.org/rfc/rfc${target})`;
  if (role === "cve" || role === "ghsa") return target.replace(/^(?:cve-|ghsa-)?/i, `${role.toUpperCase()}-`);
  if (role === "user") return label === target ? `@${target}` : label;
  return /^(?:literal|code)$/.test(role) ? `\`${content}\`` : undefined;
}
