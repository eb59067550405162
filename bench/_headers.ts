/** The header names of a request that has passed a few proxies. */

const NAMES = `Host Connection User-Agent Accept Accept-Encoding Accept-Language
  Cookie Referer Cache-Control X-Forwarded-For X-Forwarded-For X-Forwarded-Proto
  Sec-Fetch-Site Sec-Fetch-Mode Sec-Fetch-User Sec-Fetch-Dest Sec-CH-UA
  Sec-CH-UA-Mobile Sec-CH-UA-Platform Upgrade-Insecure-Requests If-None-Match
  If-Modified-Since Origin Pragma Priority DNT Via Via Forwarded X-Forwarded-Host
  X-Forwarded-Port X-Real-IP X-Request-Id X-Correlation-Id Traceparent Tracestate
  Baggage X-B3-TraceId X-B3-SpanId X-B3-Sampled CDN-Loop True-Client-IP TE
  X-Requested-With X-CSRF-Token Save-Data Device-Memory Viewport-Width Downlink RTT`
  .split(/\s+/);

/** The first `count` names. Past the fifty real ones, they get a number. */
export function headerNames(count: number): string[] {
  return Array.from({ length: count }, (_, i) => NAMES[i] ?? `X-Custom-${i}`);
}

/** Enough that the engine has finished compiling before the timed rounds. */
const NAMES_PER_RUN = 60_000;

/** The names of many requests of `count` headers each, one after another. */
export function requests(count: number): string[] {
  return Array(Math.ceil(NAMES_PER_RUN / count)).fill(headerNames(count))
    .flat();
}

/** Four headers that every request has, and two that it lacks. */
export const LOOKUPS = [
  "host",
  "accept",
  "cookie",
  "x-forwarded-for",
  "authorization",
  "content-type",
];
