import { lazy, useEffect, useState, type ReactElement } from 'react';
import { routeOf } from './address';
import { CoursePage } from './CoursePage';
import { GlossaryPage } from './GlossaryPage';
import './learn.css';
import { MarkingPage } from './marking/MarkingPage';
import { LessonPage } from './player/LessonPage';
import './player/player.css';

const EditorPage = lazy(() => import('./editor/EditorPage'));

export default function LearnPage(): ReactElement {
  // A lesson rewrites the address as it goes, so only a real change of it counts as a new visit.
  const [{ route, visit }, setPlace] = useState(() => ({ route: routeOf(location.hash), visit: 0 }));
  useEffect(() => {
    const follow = (): void => {
      if (location.hash.startsWith('#learn'))
        setPlace((last) => ({ route: routeOf(location.hash), visit: last.visit + 1 }));
    };
    window.addEventListener('hashchange', follow);
    return () => window.removeEventListener('hashchange', follow);
  }, []);
  if (route.page === 'lesson') return <LessonPage key={visit} path={route.path} step={route.step} />;
  if (route.page === 'write') return <EditorPage key={visit} draft={route.draft} />;
  if (route.page === 'glossary') return <GlossaryPage />;
  return route.page === 'mark' ? <MarkingPage /> : <CoursePage />;
}
