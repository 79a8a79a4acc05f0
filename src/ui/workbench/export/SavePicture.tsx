import { Download } from 'lucide-react';
import { useRef, type ReactElement } from 'react';
import { Button } from '../../kit/Button';
import { Menu, MenuItem } from '../../kit/Menu';
import { PICTURE_FORMATS, savePicture } from './save-picture';

/** Saves the `figure` that it stands in. */
export function SavePicture({ name }: { name: string }): ReactElement {
  const button = useRef<HTMLButtonElement>(null);
  const save = (format: 'svg' | 'png'): void => {
    const figure = button.current?.closest('figure');
    if (figure) void savePicture(figure, name, format);
  };
  const label = `Export the chart: ${name}`;
  const trigger = <Button icon={Download} ref={button} kind="icon bare save-picture" aria-label={label} />;
  return (
    <Menu kind="compact" trigger={trigger}>
      {PICTURE_FORMATS.map((format) => (
        <MenuItem key={format} label={`Save as ${format.toUpperCase()}`} onSelect={() => save(format)} />
      ))}
    </Menu>
  );
}
