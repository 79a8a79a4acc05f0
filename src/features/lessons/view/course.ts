import { readCourse } from '../catalog';
import { GLOSSARY, lessonAddress, MARKING, WRITING } from './address';

export const COURSE_LESSONS = readCourse();

export function places(): { label: string; address: string }[] {
  return [
    ...COURSE_LESSONS.map(({ path, lesson }) => ({ label: lesson.title, address: lessonAddress(path) })),
    { label: 'Glossary', address: GLOSSARY },
    { label: 'Write a lesson', address: WRITING },
    { label: 'Mark homework', address: MARKING },
  ];
}
