import { figure } from '../harness.mjs';

export interface Bar {
  label: string;
  ns: number;
  isOurs: boolean;
}

const [WIDTH, LEFT, RIGHT, TOP, ROW] = [720, 140, 70, 44, 28];

/** Times as dots on a logarithmic scale, in SVG. */
export function drawChart(title: string, bars: Bar[]): string {
  const decades = Math.ceil(Math.log10(Math.max(...bars.map(({ ns }) => ns))));
  const x = (ns: number): string =>
    (LEFT + ((WIDTH - LEFT - RIGHT) * Math.max(0, Math.log10(ns))) / decades).toFixed(1);
  const bottom = TOP + ROW * bars.length;

  const grid = Array.from({ length: decades + 1 }, (_, power) => 10 ** power).map(
    (ns) =>
      `<path d="M${x(ns)} ${TOP}V${bottom}" stroke="#ddd"/>` +
      `<text x="${x(ns)}" y="${bottom + 18}" text-anchor="middle" fill="#666">${figure(ns)}</text>`,
  );
  const rows = bars
    .toSorted((a, b) => a.ns - b.ns)
    .map(({ label, ns, isOurs }, at) => {
      const y = TOP + ROW * (at + 0.5);
      const colour = isOurs ? '#0b6bcb' : '#777';
      return (
        `<text x="${LEFT - 10}" y="${y + 4}" text-anchor="end" fill="${colour}">${label}</text>` +
        `<path d="M${LEFT} ${y}H${x(ns)}" stroke="${colour}"/><circle cx="${x(ns)}" cy="${y}" r="5" fill="${colour}"/>` +
        `<text x="${x(ns)}" dx="10" y="${y + 4}">${figure(ns)}</text>`
      );
    });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 32}" font-family="sans-serif" font-size="13">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="${LEFT}" y="24" font-weight="bold">${title}</text>`,
    ...grid,
    ...rows,
    '</svg>\n',
  ].join('\n');
}
