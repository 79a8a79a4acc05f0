import { Camera, ChevronDown } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { Button } from '../../../../ui/kit/Button';
import { Select } from '../../../../ui/kit/inputs';
import { Menu, MenuItem } from '../../../../ui/kit/Menu';
import { Segments } from '../../../../ui/kit/Segments';
import { SelectionCaption } from '../../../../ui/shell/SelectionCaption';
import { useWorkbench } from '../../../../ui/state/store';
import { DesignPanel } from '../../../../ui/workbench/DesignPanel';
import { BackLink } from '../BackLink';
import { LiveMachine } from '../player/LiveMachine';
import { stepOf, useOpenLesson } from '../player/open-lesson';
import { StepBody } from '../player/StepBody';
import { addStep, captureView, closeDraft, moveTo, openDraft, useDraft } from './draft';
import { ShareLesson } from './ShareLesson';
import { SNIPPETS } from './snippets';
import { Source } from './Source';
import { StartFrom } from './StartFrom';

const TABS = [
  { value: 'write', label: 'Write' },
  { value: 'preview', label: 'Preview' },
  { value: 'design', label: 'Design' },
] as const;

function AddStep({ onAdded }: { onAdded: () => void }): ReactElement {
  const add = (write: (title: string) => string): void => {
    addStep(write);
    onAdded();
  };
  const trigger = (
    <Button>
      Add <ChevronDown />
    </Button>
  );
  return (
    <Menu align="start" trigger={trigger}>
      {SNIPPETS.map(({ label, write }) => (
        <MenuItem key={label} label={label} onSelect={() => add(write)} />
      ))}
    </Menu>
  );
}

function StepPicker(): ReactElement {
  const { session, index } = useOpenLesson();
  const steps = session?.lesson.steps ?? [];
  const options = steps.map(({ title }, i) => ({ value: String(i), label: `${i + 1}. ${title}` }));
  return (
    <Select label="Step" options={options} value={String(index)} onChange={(i) => moveTo(steps[Number(i)].line)} />
  );
}

export default function EditorPage({ draft }: { draft?: string }): ReactElement | null {
  const [tab, setTab] = useState<(typeof TABS)[number]['value']>('write');
  const text = useDraft((state) => state.text);
  const step = useOpenLesson(stepOf);
  const opened = useWorkbench((state) => (state.page === 'workbench' ? state.opened : undefined));
  useEffect(() => {
    void openDraft(draft);
    return closeDraft;
  }, [draft]);
  if (text === undefined) return null;
  const capture = (): void => void captureView().then(() => setTab('write'));
  return (
    <main className="workbench lesson editing">
      <section className="lesson-panel" aria-label="Lesson editor">
        <h1 className="spoken">Write a lesson</h1>
        <div className="lesson-head row wrap">
          <BackLink />
          <span className="spacer" />
          <Segments label="Show" options={TABS} value={tab} onChange={setTab} />
          <AddStep onAdded={() => setTab('write')} />
          <ShareLesson text={text} />
        </div>
        <Source text={text} isHidden={tab !== 'write'} />
        {tab === 'preview' && (
          <div key={step?.id} className="lesson-body">
            {step && <StepBody step={step} />}
          </div>
        )}
        {tab === 'design' && <StartFrom />}
        {tab === 'design' && opened && <DesignPanel opened={opened} />}
        <SelectionCaption isShown={tab === 'preview'} />
        <div className="lesson-foot row">
          <StepPicker />
          <Button icon={Camera} label="Use the current view as this step" disabled={!opened} onClick={capture} />
        </div>
      </section>
      <LiveMachine hasDrawer />
    </main>
  );
}
