import {
  CaptureTag,
  type Context,
  EchoTag,
  type Emitter,
  type Liquid,
  type Parser,
  Tag,
  type TagToken,
  type Template,
  type TopLevelToken,
  Value,
} from "liquidjs";
import type { Markup } from "../markup.js";
import { Output, Printed } from "./output.js";
import { Text } from "./text.js";
import { wrapLines } from "./wrap-lines.js";

export function addTags(liquid: Liquid, markup: Markup): void {
  function* rendered(templates: Template[], context: Context): Generator<unknown, Output> {
    const output = new Output(markup);
    yield liquid.renderer.renderTemplates(templates, context, output);
    return output;
  }

  /** With Liquid's built-in `capture`, the captured text would be escaped a second time. */
  class Capture extends CaptureTag {
    override *render(context: Context): Generator<unknown, void> {
      const output = yield* rendered(this.templates, context);
      Object.assign(context.bottom(), { [this.variable]: new Text(output.text(), "written", output.parts) });
    }
  }

  /** Liquid's built-in `echo` loses the kind of the text that it prints. */
  class Echo extends EchoTag {
    override *render(context: Context, emitter: Emitter): Generator<unknown, void> {
      for (const value of this.arguments()) {
        if (value instanceof Value) emitter.write(new Printed(yield value.value(context, false), markup));
      }
    }
  }

  /** Implements `{% wrap 80 %}…{% endwrap %}`. */
  class Wrap extends Tag {
    private readonly width: number;
    private readonly templates: Template[] = [];

    constructor(token: TagToken, rest: TopLevelToken[], engine: Liquid, parser: Parser) {
      super(token, rest, engine);
      this.width = Number(token.args);
      if (!(this.width > 0)) throw new Error("wrap takes a width, as in {% wrap 80 %}");
      const stream = parser.parseStream(rest);
      stream
        .on("tag:endwrap", () => stream.stop())
        .on("template", (template: Template) => this.templates.push(template))
        .on("end", () => {
          throw new Error(`tag ${token.getText()} not closed`);
        })
        .start();
    }

    *render(context: Context, emitter: Emitter): Generator<unknown, void> {
      const output = yield* rendered(this.templates, context);
      emitter.write(new Printed(new Text(wrapLines(output.text(), this.width), "written"), markup));
    }

    // biome-ignore lint/correctness/useYield: Liquid asks for a generator
    *children(): Generator<unknown, Template[]> {
      return this.templates;
    }
  }

  liquid.registerTag("capture", Capture);
  liquid.registerTag("echo", Echo);
  liquid.registerTag("wrap", Wrap);
}
