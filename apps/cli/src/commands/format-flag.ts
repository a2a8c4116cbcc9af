import { Option } from "commander";

export const formatOption = (): Option =>
  new Option("--format <name>", "markdown (the default, coloured in a terminal), json, html, atom or a plugin's");

export const templateOption = (): Option =>
  new Option("--template <name|file>", "write the notes by a Liquid file, or as github, rst, debian or text");

/** For the commands that print a report. */
export const reportFormatOption = (): Option =>
  new Option("--format <name>", "for people or for scripts").choices(["text", "json"]).default("text");
