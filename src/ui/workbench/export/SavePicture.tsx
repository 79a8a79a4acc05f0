import { Download } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { useRef, type ReactElement } from 'react';
import { Button } from '../../kit/Button';
import { Menu } from '../../kit/Menu';
import { PICTURE_FORMATS, savePicture } from './save-picture';

/** Saves the `figure` that it stands in. */
export function SavePicture({ name }: { name: string }): ReactElement {
  const button = useRef<HTMLButtonElement>(null);
  const save = (format: 'svg' | 'png'): void => {
    const figure = button.current?.closest('figure');
    if (figure) void savePicture(figure, name, format);
  };
  return (
    <Menu
      kind="compact"
      trigger={
        <Button icon={Download} ref={button} kind="icon bare save-picture" aria-label={`Export the chart: ${name}`} />
      }
    >
      {PICTURE_FORMATS.map((format) => (
        <DropdownMenu.Item key={format} onSelect={() => save(format)}>
          Save as {format.toUpperCase()}
        </DropdownMenu.Item>
      ))}
    </Menu>
  );
}
