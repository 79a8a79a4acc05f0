// An SVG drawing of the page, with what style sheets gave it written into its attributes.
import { escaped, matrixOf, tag } from './markup';

const INHERITED = (
  'fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-dasharray stroke-dashoffset stroke-linecap ' +
  'stroke-linejoin paint-order marker-start marker-end font-family font-size font-weight font-style letter-spacing ' +
  'text-anchor dominant-baseline visibility color'
).split(' ');
/** Those that are not inherited, each with the value that goes without saying. */
const OWN = {
  opacity: '1',
  'vector-effect': 'none',
  'clip-path': 'none',
  'stop-color': 'rgb(0, 0, 0)',
  'stop-opacity': '1',
};
const PAGE_ONLY = /^(class|style|role|tabindex|aria-.*|data-.*)$/;

function attributesOf(element: Element, parent: CSSStyleDeclaration | undefined): Record<string, string | undefined> {
  const style = getComputedStyle(element);
  const attributes: Record<string, string | undefined> = {};
  for (const { name, value } of element.attributes) if (!PAGE_ONLY.test(name)) attributes[name] = value;
  const take = (name: string, usual: string | undefined): void => {
    const value = style.getPropertyValue(name);
    attributes[name] = value === usual ? undefined : value.replace(/^url\("(.*)"\)$/, 'url($1)');
  };
  for (const name of INHERITED) take(name, parent?.getPropertyValue(name));
  for (const [name, usual] of Object.entries(OWN)) take(name, usual);
  if (element instanceof SVGRectElement) take('rx', 'auto');
  return attributes;
}

function contentOf(element: Element): string {
  const style = getComputedStyle(element);
  const toElement = element instanceof SVGGraphicsElement ? element.getScreenCTM()?.inverse() : undefined;
  const copies = [...element.childNodes].map((child) => {
    if (!(child instanceof Element)) return escaped(child.textContent ?? '');
    if (child instanceof SVGForeignObjectElement || getComputedStyle(child).display === 'none') return '';
    const attributes = attributesOf(child, style);
    // This takes in a transform that comes from a style sheet or an animation.
    const isPlaced = child instanceof SVGGraphicsElement && !child.matches('svg, tspan, defs *');
    const toScreen = isPlaced ? child.getScreenCTM() : undefined;
    if (toElement && toScreen) attributes.transform = matrixOf(toElement.multiply(toScreen));
    return tag(child.tagName, attributes, contentOf(child));
  });
  return copies.join('');
}

/** In the coordinates of the window. */
export function copyOfSvg(svg: SVGSVGElement): string {
  const attributes = attributesOf(svg, undefined);
  const inherited = Object.fromEntries(INHERITED.map((name) => [name, attributes[name]]));
  const toScreen = svg.getScreenCTM();
  // Lengths in per cent are shares of this.
  const { width, height } = svg.hasAttribute('viewBox') ? svg.viewBox.baseVal : svg.getBoundingClientRect();
  const content = tag('svg', { width, height, overflow: 'visible' }, contentOf(svg));
  return toScreen ? tag('g', { ...inherited, transform: matrixOf(toScreen) }, content) : '';
}
