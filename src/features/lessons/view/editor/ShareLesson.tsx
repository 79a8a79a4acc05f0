import { Download, Link } from 'lucide-react';
import type { ReactElement } from 'react';
import type { InputFile } from '../../../../lib/input-file';
import { Button } from '../../../../ui/kit/Button';
import { CopyField } from '../../../../ui/kit/CopyField';
import { download } from '../../../../ui/kit/download';
import { Popup } from '../../../../ui/kit/Popup';
import { embedCode } from '../../../../ui/shell/shell';
import { addressWith } from '../../../../ui/state/address';
import { totalMarks } from '../../formats/lesson';
import { readLesson } from '../../formats/read-lesson';
import { handoutOf } from '../../formats/rewrite';
import { lessonAddress, linkPath } from '../address';
import { fileOf } from './draft';

function SaveButton({ label, name, text }: { label: string } & InputFile): ReactElement {
  const save = (): void => download(name.replace(/\.md$/, ''), 'md', new Blob([text], { type: 'text/markdown' }));
  return <Button icon={Download} label={label} onClick={save} />;
}

function copyForStudents(file: InputFile): { text: string; title: string; isHomework: boolean } | undefined {
  try {
    const lesson = readLesson(file);
    return { text: handoutOf(file), title: lesson.title, isHomework: totalMarks(lesson) > 0 };
  } catch {
    return undefined;
  }
}

function ShareOptions({ file }: { file: InputFile }): ReactElement {
  const copy = copyForStudents(file);
  if (!copy)
    return (
      <>
        <p>There can be no link until the mistake under the text is put right. You can still save the file.</p>
        <SaveButton label="Save the file" {...file} />
      </>
    );
  const link = addressWith(lessonAddress(linkPath({ ...file, text: copy.text })));
  return (
    <>
      <p>
        {copy.isHomework
          ? "This is homework, so the link holds the students' copy, without the answers. Keep the original to mark with."
          : 'The link holds the whole lesson. No server stores it.'}
      </p>
      <CopyField label="Link" text={link} />
      <p className="muted">Or show it in a course page:</p>
      <CopyField label="Embed code" text={embedCode(link, copy.title)} />
      {location.protocol === 'file:' && (
        <p className="muted">These point at a file on this computer. For others, send the lesson's file.</p>
      )}
      <div className="row wrap">
        <SaveButton label={copy.isHomework ? 'Save the original' : 'Save the file'} {...file} />
        {copy.isHomework && (
          <SaveButton label="Save the students' copy" name={`handout ${file.name}`} text={copy.text} />
        )}
      </div>
    </>
  );
}

export function ShareLesson({ text }: { text: string }): ReactElement {
  const trigger = <Button icon={Link} label="Share" kind="primary" />;
  return (
    <Popup label="Share the lesson" kind="share" align="start" trigger={trigger}>
      <ShareOptions file={fileOf(text)} />
    </Popup>
  );
}
