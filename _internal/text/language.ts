/**
 * The language of a BCP 47 tag. It is read here, since `Intl` differs between runtimes.
 *
 * @module
 */

import { describe } from "../base/describe.ts";
import { failArgument } from "../base/errors.ts";

/** The grammar of RFC 5646, less the tags that have no language or an irregular form. */
function tagPattern(): RegExp {
  const parts = [
    "([a-z]{2,3}(-[a-z]{3}){0,3}|[a-z]{5,8})", // language
    "(-[a-z]{4})?", // script
    "(-[a-z]{2}|-\\d{3})?", // region
    "(-[a-z\\d]{5,8}|-\\d[a-z\\d]{3})*", // variants
    "(-[a-wyz\\d](-[a-z\\d]{2,8})+)*", // extensions
    "(-x(-[a-z\\d]{1,8})+)?", // private use
  ];
  return new RegExp(`^${parts.join("")}$`, "i");
}

/** Returns the first subtag in lowercase, or throws for a malformed tag. */
export function languageOf(action: string, locale: string): string {
  if (typeof locale !== "string") {
    failArgument(action, "this locale", "a string", locale);
  }
  if (!tagPattern().test(locale)) {
    throw new RangeError(
      `Cannot ${action} with locale ${describe(locale)}: ` +
        'locale must be a BCP 47 tag, such as "sv" or "sv-SE"',
    );
  }
  return locale.split("-", 1)[0]!.toLowerCase();
}
