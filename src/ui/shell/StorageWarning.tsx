import { TriangleAlert, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../kit/Hint';
import { useStorage } from '../state/storage';

export function StorageWarning(): ReactElement | null {
  const warning = useStorage((state) => state.warning);
  if (warning === undefined) return null;
  return (
    <div className="notice warning" role="alert">
      <TriangleAlert />
      <p>{warning}</p>
      <IconButton
        label="Dismiss the warning"
        className="bare"
        onClick={() => useStorage.setState({ warning: undefined })}
      >
        <X />
      </IconButton>
    </div>
  );
}
