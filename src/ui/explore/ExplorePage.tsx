import { CircleAlert, FileQuestion, X } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { pickFiles } from '../kit/download';
import { IconButton } from '../kit/Hint';
import '../workbench/time/tools.css';
import { ComparePage } from './compare/ComparePage';
import './explore.css';
import { enter, leave } from './routes';
import { useExplore } from './store';
import { StudyPage } from './study/StudyPage';
import { give } from './sweep-worker';

// React holds back a page that it has waited for by 300 ms. The study need not wait with it.
enter();

function TroubleBar(): ReactElement | null {
  const trouble = useExplore((state) => state.trouble);
  const isBlank = useExplore((state) => !state.draft);
  if (!trouble) return null;
  const { message, missingFile, retry } = trouble;
  const supply = ([file]: File[]): void => {
    give([new File([file], missingFile ?? file.name)]);
    useExplore.setState({ trouble: undefined });
    retry();
  };
  return (
    <div className={`notice ${missingFile ? 'quiet' : 'fault'}`} role="alert">
      {missingFile ? <FileQuestion /> : <CircleAlert />}
      <p>{message}</p>
      {missingFile && (
        <button type="button" className="button primary" onClick={() => pickFiles(false, supply)}>
          Choose the file
        </button>
      )}
      {isBlank ? (
        <button type="button" className="button" onClick={() => location.assign('#explore/')}>
          Open a ready study
        </button>
      ) : (
        <IconButton label="Dismiss" className="bare" onClick={() => useExplore.setState({ trouble: undefined })}>
          <X />
        </IconButton>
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
