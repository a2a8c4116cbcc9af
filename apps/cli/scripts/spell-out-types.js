// Some of our types are inferred from a valibot schema or from a table of options. Their declarations show how they
// are derived, which changes with every reworded description. What programs rely on is the fields, so those are pinned.
import { ts } from "ts-json-schema-generator"; // TypeScript 7 has no compiler API, and this package brings version 5.

const IS_DERIVED = /\bv\.Infer|\bOptionValues?</;
const PRINT_FLAGS =
  ts.NodeBuilderFlags.NoTruncation |
  ts.NodeBuilderFlags.MultilineObjectLiterals |
  ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope |
  ts.NodeBuilderFlags.IgnoreErrors;

/** Rewrites the text of a declaration file. `file` is a path from which its imports can be resolved. */
export function spellOutTypes(text, file) {
  if (!/valibot|OptionValue/.test(text)) return text;
  const options = { strict: true, module: ts.ModuleKind.NodeNext, skipLibCheck: true, types: [] };
  const host = ts.createCompilerHost(options);
  const readFile = host.readFile;
  host.readFile = (name) => (name.endsWith(".pinned.d.ts") ? text : readFile(name));
  const program = ts.createProgram([`${file}.pinned.d.ts`], options, host);
  const source = program.getSourceFile(program.getRootFileNames()[0]);
  const checker = program.getTypeChecker();

  const statements = source.statements.filter((statement) => !statement.moduleSpecifier?.text.endsWith("/internal"));
  const declarations = statements.map((statement) => ({
    name: (statement.name ?? statement.declarationList?.declarations[0].name)?.text,
    text: rewrite(statement, checker),
  }));
  return `${withoutUnused(declarations)
    .map((declaration) => declaration.text)
    .join("\n")}\n`;
}

function rewrite(statement, checker) {
  const isDerived = (node) => IS_DERIVED.test(node.getText());
  if (ts.isTypeAliasDeclaration(statement) && isDerived(statement)) {
    return `type ${statement.name.text} = {\n${fieldsOf(statement.type, checker).join("")}};`;
  }
  if (!ts.isInterfaceDeclaration(statement)) return withoutSchemaTypes(statement);

  const bases = statement.heritageClauses?.[0].types ?? [];
  if (!bases.some(isDerived)) return statement.getText();
  const kept = bases.filter((base) => !isDerived(base)).map((base) => base.getText());
  const members = [
    ...bases.filter(isDerived).flatMap((base) => fieldsOf(base, checker)),
    ...statement.members.map((member) => `  ${member.getText()}\n`),
  ];
  return `interface ${statement.name.text}${kept.length > 0 ? ` extends ${kept.join(", ")}` : ""} {\n${members.join("")}}`;
}

function fieldsOf(typeNode, checker) {
  const printer = ts.createPrinter({ removeComments: true });
  const fields = checker.getPropertiesOfType(checker.getTypeAtLocation(typeNode)).map((field) => {
    const node = checker.typeToTypeNode(checker.getTypeOfSymbol(field), typeNode, PRINT_FLAGS);
    const type = printer.printNode(ts.EmitHint.Unspecified, node, typeNode.getSourceFile());
    const optional = field.flags & ts.SymbolFlags.Optional ? "?" : "";
    return `  ${field.name}${optional}: ${type.replaceAll("    ", "  ").replaceAll("\n", "\n  ")};\n`;
  });
  return fields.sort();
}

/** A schema's own type is valibot's business. Only its name is pinned. */
function withoutSchemaTypes(statement) {
  const text = statement.getText();
  const type = statement.type ?? statement.declarationList?.declarations[0].type;
  const isSchema = type && /\bv\.(?!Infer|GenericSchema)/.test(type.getText());
  return isSchema ? text.replace(type.getText(), "unknown /* valibot */") : text;
}

/** Drops the schemas, tables and helper types that nothing refers to any more. */
function withoutUnused(declarations) {
  const mentions = (text, name) => new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$")}(?![\\w$?:])`).test(text);
  const used = declarations.filter(
    (one) => !one.name || declarations.some((other) => other !== one && mentions(other.text, one.name)),
  );
  return used.length === declarations.length ? used : withoutUnused(used);
}
