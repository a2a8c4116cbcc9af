// Writes the manual's lists of commands, flags and settings from their declarations. test/reference.test.js checks
// that the manual has them, and `npm run reference` updates it.
import { flagNames, GLOBAL_OPTIONS, SELECTION_GROUPS } from "../apps/cli/src/commands/declaration.ts";
import { COMMAND_GROUPS } from "../apps/cli/src/commands/index.ts";

/** Replaces what stands between `<!-- generated: name -->` and `<!-- end -->` with the text of that name. */
export function fillIn(page, parts) {
  return page.replace(/(<!-- generated: (.+?) -->\n).*?(<!-- end -->)/gs, (_, start, name, end) => {
    if (parts[name] === undefined) throw new Error(`The page asks for "${name}", which is not declared.`);
    return `${start}\n${parts[name]}\n\n${end}`;
  });
}

const code = (text) => `\`${text}\``;

/** Descriptions are plain text. Words that markdown would misread, and flags, become code. */
const markdown = (text) => text.replace(/(?<!\S)(?:--\w|\S*[<*|$_{[%])\S*?(?=[.,;:]?(?:\s|$))/g, code);

function table(headings, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [headings, headings.map(() => "---"), ...rows].map(line).join("\n");
}

function flagRows(options) {
  return Object.entries(options).map(([key, option]) => {
    const { flag, negation } = flagNames(key, option);
    const spellings = [option.placeholder ? `${flag} ${option.placeholder}` : flag, ...(negation ? [negation] : [])];
    const sentences = [
      markdown(option.description),
      option.choices && `One of ${option.choices.map(code).join(", ")}.`,
      option.default && `The default is ${code(option.default)}.`,
      option.type === "list" && "Can be repeated.",
      option.isSetting && `Overrides the ${code(key)} setting.`,
    ];
    return [spellings.map(code).join(", "), sentences.filter(Boolean).join(" ")];
  });
}

const flagTable = (rows) => table(["Flag", "Description"], rows);

function commandPart({ name, description, usage, argument, options = {}, gitFlags = {}, selectsCommits }) {
  const words =
    usage ?? ["[options]", argument?.placeholder, selectsCommits && "[-- <path>...]"].filter(Boolean).join(" ");
  const gitRows = Object.entries(gitFlags).flatMap(([flag, help]) => (help ? [[code(flag), markdown(help)]] : []));
  const argumentRows = argument ? [[code(argument.placeholder), markdown(argument.description)]] : [];
  const rows = [...argumentRows, ...flagRows(options), ...gitRows];
  return [
    `\`\`\`sh\ntrailnote ${name} ${words}\n\`\`\``,
    markdown(description),
    rows.length > 0 && table([argument ? "Argument or flag" : "Flag", "Description"], rows),
    selectsCommits && "It also takes the [shared flags](#shared-flags).",
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** The generated parts of docs/commands.md. Each command's part has the command's name. */
export function commandParts() {
  const overview = Object.entries(COMMAND_GROUPS).flatMap(([group, commands]) =>
    commands.map(({ name, summary }, at) => [at === 0 ? group : "", `[${code(name)}](#${name})`, markdown(summary)]),
  );
  const shared = Object.entries(SELECTION_GROUPS).map(
    ([heading, options]) => `### ${heading}\n\n${flagTable(flagRows(options))}`,
  );
  const commands = Object.values(COMMAND_GROUPS).flat();
  return {
    overview: table(["Group", "Command", "Description"], overview),
    "global flags": flagTable(flagRows(GLOBAL_OPTIONS)),
    "shared flags": shared.join("\n\n"),
    ...Object.fromEntries(commands.map((command) => [command.name, commandPart(command)])),
  };
}

function typeOf(schema) {
  if (schema.anyOf) return [...new Set(schema.anyOf.map(typeOf))].join(" or ");
  if ("const" in schema) return code(JSON.stringify(schema.const));
  if (schema.enum) return schema.enum.map((value) => code(JSON.stringify(value))).join(" or ");
  if (schema.type !== "array") return schema.type;
  const item = schema.items.type;
  return item ? `list of ${item === "array" ? "list" : item}s` : "list";
}

/** Every setting in a JSON Schema, at any depth, as its dotted name and its own schema. */
export function settingsIn(schema, above = "") {
  const { properties = {}, anyOf = [], items, additionalProperties: values } = schema;
  const named = Object.entries(properties).flatMap(([key, inner]) => {
    const name = above ? `${above}.${key}` : key;
    return [[name, inner], ...settingsIn(inner, name)];
  });
  return [
    ...named,
    ...anyOf.flatMap((choice) => settingsIn(choice, above)),
    ...(items ? settingsIn(items, `${above}[]`) : []),
    ...(values ? settingsIn(values, `${above}.<name>`) : []),
  ];
}

/** The generated parts of docs/configuration.md. */
export function settingParts(schema) {
  const described = settingsIn(schema).filter(([, { description }]) => description);
  const tableOf = (settings) =>
    table(
      ["Setting", "Type", "Description"],
      settings.map(([name, setting]) => [code(name), typeOf(setting), markdown(setting.description)]),
    );
  const isPluginOption = ([name]) => name.startsWith("builtins.");
  const topName = ([name]) => /^\w+/.exec(name)[0];
  const general = described.filter((setting) => !isPluginOption(setting));
  const plugins = Object.keys(schema.properties.builtins.properties).sort();
  return {
    settings: tableOf(general.toSorted((a, b) => topName(a).localeCompare(topName(b), "en"))),
    "built-in plugins": `The built-in plugins are ${plugins.map(code).join(", ")}.\n\n${tableOf(described.filter(isPluginOption))}`,
  };
}
