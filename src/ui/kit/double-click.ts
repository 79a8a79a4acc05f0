function swallowIfSecond(event: MouseEvent): void {
  if (event.detail !== 2) return;
  event.preventDefault();
  event.stopPropagation();
}

/**
 * Call from a click that must not happen twice. The second half of a double click then reaches nothing: neither the
 * same button, nor whatever has taken its place.
 */
export function ignoreSecondClick(): void {
  window.addEventListener('click', swallowIfSecond, { capture: true, once: true });
}
