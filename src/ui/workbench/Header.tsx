import { Download, FolderOpen, Link, LoaderCircle, Moon, Presentation, Search, Sun } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Scenario } from '../../engine/scenario/scenario';
import { writeScenarioFile } from '../../session/formats/scenario-writer';
import { Button, IconButton } from '../kit/Button';
import { CopyField } from '../kit/CopyField';
import { download } from '../kit/download';
import { Popup } from '../kit/Popup';
import { publicFile } from '../kit/public-file';
import { Segments } from '../kit/Segments';
import { toggleTheme, useTheme } from '../kit/theme';
import { useLoaded } from '../kit/use-loaded';
import { embedCode, setLecture, showOverlay } from '../shell/shell';
import { linkToHere, settledWork } from '../state/autosave';
import { useWorkbench } from '../state/store';
import { ExportMenu } from './ExportMenu';
import { chooseFiles, goHome, PAGES, showPage, usePage } from './pages';
import { ScenarioTitle } from './ScenarioTitle';

async function copyLink(): Promise<{ link?: string; message?: string }> {
  const outcome = await linkToHere();
  if (!outcome || 'problem' in outcome) return { message: outcome?.problem.message };
  try {
    await navigator.clipboard.writeText(outcome.value);
    return { link: outcome.value, message: 'Copied. The link holds the whole scenario and opens at this tick.' };
  } catch {
    return { link: outcome.value, message: 'Copy this link. It holds the whole scenario and opens at this tick.' };
  }
}

function Share({ scenario }: { scenario: Scenario }): ReactElement {
  const { link, message } = useLoaded(copyLink) ?? {};
  const named = Object.values(scenario.inputs).flatMap((source) => ('file' in source ? [source.file] : []));
  return (
    <>
      <p role="status">{message}</p>
      {link && (
        <>
          <CopyField label="Link" text={link} />
          <p className="muted">Or show the stage alone, in a course page or on a slide:</p>
          <CopyField label="Embed code" text={embedCode(link, scenario.title ?? 'flitscope')} />
        </>
      )}
      {named.length > 0 && (
        <p className="muted">Send {named.join(' and ')} with it: a dump or a large file is named, not carried.</p>
      )}
    </>
  );
}

async function save(): Promise<void> {
  const work = await settledWork();
  if (work)
    download(work.title ?? work.system, 'json', new Blob([writeScenarioFile(work)], { type: 'application/json' }));
}

export function Header(): ReactElement {
  const page = usePage((state) => state.page);
  const hasStage = useWorkbench((state) => state.page === 'workbench');
  const scenario = useWorkbench((state) => (hasStage && page === 'watch' ? state.opened?.scenario : undefined));
  const busy = useWorkbench((state) => state.busy);
  const isDark = useTheme((state) => state.theme === 'dark');
  return (
    <header className="header">
      <div className="header-start row">
        <Button kind="bare logo" aria-label="flitscope home" onClick={goHome}>
          <img src={publicFile('icon.svg')} alt="" width={24} height={24} />
          <span>flitscope</span>
        </Button>
        {scenario && <ScenarioTitle scenario={scenario} />}
        {busy && <LoaderCircle className="spinner" aria-label="Working" />}
      </div>
      <nav className="pages" aria-label="Pages">
        <Segments label="Page" options={PAGES} value={page} onChange={showPage} />
      </nav>
      <div className="header-end row">
        <IconButton
          icon={Search}
          label="Command palette"
          shortcut="Ctrl+K"
          kind="bare"
          onClick={() => showOverlay('palette')}
        />
        {hasStage && (
          <IconButton
            icon={Presentation}
            label="Lecture mode"
            shortcut="L"
            kind="bare wide-only"
            onClick={() => setLecture(true)}
          />
        )}
        <IconButton
          icon={isDark ? Sun : Moon}
          label={isDark ? 'Light theme' : 'Dark theme'}
          kind="bare"
          onClick={toggleTheme}
        />
        <Button icon={FolderOpen} label="Open" title="Open a file" onClick={chooseFiles} />
        {scenario && (
          <>
            <Button icon={Download} label="Save" title="Save the scenario" onClick={() => void save()} />
            <ExportMenu scenario={scenario} />
            <Popup label="Share" kind="share" trigger={<Button icon={Link} label="Share" />}>
              <Share scenario={scenario} />
            </Popup>
          </>
        )}
      </div>
    </header>
  );
}
