import { TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { CloseButton } from '../kit/Button';
import { useStorage } from '../state/storage';

export function StorageWarning(): ReactElement | null {
  const warning = useStorage((state) => state.warning);
  if (warning === undefined) return null;
  const dismiss = (): void => useStorage.setState({ warning: undefined });
  return (
    <div className="notice warning" role="alert">
      <TriangleAlert className="caution" />
      <p>{warning}</p>
      <CloseButton label="Dismiss the warning" kind="bare" onClick={dismiss} />
    </div>
  );
}
