import { Context } from "liquidjs";

/** Makes an unknown name an error. A position that is past the end of a list is not an error, and gives nil. */
export class StrictContext extends Context {
  override readProperty(...[holder, key]: Parameters<Context["readProperty"]>): unknown {
    const isPosition = Array.isArray(holder) && (typeof key === "number" || key === "first" || key === "last");
    // A variable that was assigned an empty value still exists.
    const isThere = isPosition || (typeof key === "string" && Object.hasOwn(Object(holder), key));
    return super.readProperty(holder, key) ?? (isThere || holder === null ? null : undefined);
  }

  /** Without this override, filters such as `map` would ignore a misspelled name. */
  override _getFromScope(
    ...[scope, paths]: Parameters<Context["_getFromScope"]>
  ): ReturnType<Context["_getFromScope"]> {
    return super._getFromScope(scope, paths);
  }

  override spawn(scope?: object): Context {
    return Object.setPrototypeOf(super.spawn(scope), StrictContext.prototype);
  }
}
