/** Draws the README's bar chart. */

export interface Bar {
  label: string;
  ratio: number;
}

const WIDTH = 640;
const LABEL_WIDTH = 250;
const VALUE_WIDTH = 50;
const HEADER_HEIGHT = 44;
const ROW_HEIGHT = 20;
const BAR_HEIGHT = 13;
const FASTER = "#2b7bba";
const SLOWER = "#d9730d";

function escape(text: string): string {
  return text.replaceAll("`", "").replaceAll("&", "&amp;").replaceAll(
    "<",
    "&lt;",
  );
}

/** An SVG of ratios, with a line at 1. It has its own background, for dark pages. */
export function barChart(title: string, bars: Bar[]): string {
  const height = HEADER_HEIGHT + bars.length * ROW_HEIGHT + 8;
  const longest = Math.max(1, ...bars.map(({ ratio }) => ratio));
  const lengthOf = (ratio: number) =>
    Math.round(ratio / longest * (WIDTH - LABEL_WIDTH - VALUE_WIDTH));
  const even = LABEL_WIDTH + lengthOf(1);
  const rows = bars.flatMap(({ label, ratio }, i) => {
    const top = HEADER_HEIGHT + i * ROW_HEIGHT;
    const baseline = top + BAR_HEIGHT - 2;
    return [
      `<text x="${LABEL_WIDTH - 8}" y="${baseline}" text-anchor="end">${
        escape(label)
      }</text>`,
      `<rect x="${LABEL_WIDTH}" y="${top}" width="${
        lengthOf(ratio)
      }" height="${BAR_HEIGHT}" fill="${ratio > 1 ? SLOWER : FASTER}" />`,
      `<text x="${WIDTH - 12}" y="${baseline}" text-anchor="end">${
        ratio.toFixed(2)
      }</text>`,
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<title>${escape(title)}</title>`,
    `<rect width="100%" height="100%" fill="#fff" />`,
    `<text x="12" y="18" font-weight="bold">${escape(title)}</text>`,
    `<text x="${even}" y="${
      HEADER_HEIGHT - 8
    }" text-anchor="middle">by hand</text>`,
    ...rows,
    `<path d="M${even} ${HEADER_HEIGHT - 4}V${height - 8}" stroke="#222" />`,
    "</svg>\n",
  ].join("\n");
}
