import { useEffect, useRef, type ReactElement } from 'react';
import { CloseButton } from '../kit/Button';
import { setLecture } from './shell';

/** A halo round the pointer, for the back row, and the way out. */
export function Lecture(): ReactElement {
  const halo = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const follow = ({ clientX, clientY }: PointerEvent): void => {
      halo.current?.style.setProperty('translate', `${clientX}px ${clientY}px`);
      halo.current?.getAnimations().forEach((fading) => fading.cancel());
      halo.current?.animate({ opacity: [1, 1, 0], offset: [0, 0.9] }, 6000);
    };
    window.addEventListener('pointermove', follow, { capture: true, passive: true });
    return () => window.removeEventListener('pointermove', follow, { capture: true });
  }, []);
  return (
    <aside aria-label="Lecture mode">
      <div ref={halo} className="pointer-halo" />
      <CloseButton label="Leave lecture mode" shortcut="Esc" kind="bare corner" onClick={() => setLecture(false)} />
    </aside>
  );
}
