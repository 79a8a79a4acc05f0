import { useState, type ReactElement } from 'react';
import { plural } from '../../../../engine/sentence';
import { Button } from '../../../../ui/kit/Button';
import { Form, TextInput } from '../../../../ui/kit/inputs';
import { totalMarks, type Lesson } from '../../formats/lesson';
import { LONGEST_NAME, type Student } from '../../formats/submission';
import { BackLink } from '../BackLink';

interface Props {
  readonly lesson: Lesson;
  readonly onStart: (student: Student) => void;
}

/** Asked at each visit, and never filled in, since a lab's computer is shared. */
export function SignIn({ lesson, onStart }: Props): ReactElement {
  const [student, setStudent] = useState<Student>({ id: '', name: '' });
  const marks = totalMarks(lesson);
  const field = (key: keyof Student, label: string): ReactElement => (
    <label className="field column">
      {label}
      <TextInput
        required
        autoComplete="off"
        pattern=".*\S.*"
        maxLength={LONGEST_NAME}
        value={student[key]}
        onChange={(text) => setStudent({ ...student, [key]: text })}
      />
    </label>
  );
  return (
    <main className="gallery learn-page">
      <Form
        className="learn-sheet boxed"
        onSubmit={() => onStart({ id: student.id.trim(), name: student.name.trim() })}
      >
        <BackLink />
        <h1>{lesson.title}</h1>
        <p className="lead">{lesson.summary}</p>
        <p className="muted">
          {marks > 0 && `Homework, worth ${plural(marks, 'mark')}. At the end you save one file to hand in. `}
          {Object.keys(lesson.variables).length > 0 && 'Your id decides your numbers, so type it exactly. '}
          Your work is kept in this browser, under your id.
        </p>
        {field('name', 'Your name')}
        {field('id', 'Student id')}
        <Button type="submit" kind="primary" label="Start" />
      </Form>
    </main>
  );
}
