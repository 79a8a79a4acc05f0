// Writing SVG. Everything goes through `tag` and `escaped`, so users' text stays text.

export type Attributes = Readonly<Record<string, string | number | false | undefined>>;

export function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ').replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function short(value: number): number {
  return Math.round(100 * value) / 100;
}

/** Drawing programs know `rgba`, but not the `color(srgb …)` that a browser makes of mixed colours. */
function portable(value: string): string {
  return value.replace(
    /color\(srgb (\S+) (\S+) ([^\s)]+)(?: \/ ([^)]+))?\)/g,
    (_, ...parts: (string | undefined)[]) =>
      `rgba(${parts
        .slice(0, 3)
        .map((part) => Math.round(255 * Number(part)))
        .join()},${parts[3] ?? 1})`,
  );
}

/** `content` is markup. An attribute that is false or undefined is left out. */
export function tag(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined || value === false) return '';
    return ` ${key}="${typeof value === 'number' ? short(value) : escaped(portable(value))}"`;
  });
  return `<${name}${written.join('')}${content === '' ? '/>' : `>${content}</${name}>`}`;
}

export function matrixOf({ a, b, c, d, e, f }: DOMMatrixReadOnly): string | undefined {
  const text = [a, b, c, d, e, f].map((value) => Number(value.toFixed(5))).join(' ');
  return text === '1 0 0 1 0 0' ? undefined : `matrix(${text})`;
}

export function bitmapOf(source: CanvasImageSource, width: number, height: number): string {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.drawImage(source, 0, 0);
  return canvas.toDataURL();
}
