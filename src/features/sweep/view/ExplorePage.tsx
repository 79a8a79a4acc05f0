import { CircleAlert, FileQuestion } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { SYSTEMS } from '../../../systems/registry';
import { Button, CloseButton } from '../../../ui/kit/Button';
import '../../../ui/workbench/time/tools.css';
import { pickFiles } from '../../../ui/kit/download';
import { showComparisonAddress } from './compare/commands';
import { ComparePage } from './compare/ComparePage';
import './explore.css';
import { useCompare } from './compare/sides';
import { takeDataFiles } from './given-files';
import { enter, leave, leaveComparison } from './routes';
import { useExplore, writeExploreAddress } from './store';
import { openLinked, showAddress } from './study/commands';
import { StudyPage } from './study/StudyPage';

// React holds back a page that it has waited for by 300 ms. The study need not wait with it.
enter();

function openReadyStudy(): void {
  leaveComparison();
  writeExploreAddress('#explore', 'pushState');
  void openLinked(`#explore/${SYSTEMS[0].id}`);
}

/** The address may be that of something that did not open. */
function dismiss(): void {
  useExplore.setState({ trouble: undefined });
  showAddress();
  showComparisonAddress();
}

function TroubleBar(): ReactElement | null {
  const trouble = useExplore((state) => state.trouble);
  const hasPair = useCompare((state) => state.pair !== undefined);
  const isBlank = useExplore((state) => (state.isComparing ? !hasPair : !state.draft));
  if (!trouble) return null;
  const { message, missingFile } = trouble;
  return (
    <div className={`notice ${missingFile ? 'quiet' : 'fault'}`} role="alert">
      {missingFile ? <FileQuestion /> : <CircleAlert />}
      <p>{message}</p>
      {missingFile && <Button kind="primary" label="Choose the file" onClick={() => pickFiles(false, takeDataFiles)} />}
      {isBlank ? (
        <Button label="Open a ready study" onClick={openReadyStudy} />
      ) : (
        <CloseButton label="Dismiss" kind="bare" onClick={dismiss} />
      )}
    </div>
  );
}

export default function ExplorePage(): ReactElement {
  const isComparing = useExplore((state) => state.isComparing);
  const draft = useExplore((state) => state.draft);
  useEffect(() => {
    enter();
    return leave;
  }, []);
  return (
    <>
      <TroubleBar />
      {isComparing ? <ComparePage /> : draft && <StudyPage draft={draft} />}
    </>
  );
}
