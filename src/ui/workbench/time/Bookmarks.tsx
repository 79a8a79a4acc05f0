import { Bookmark } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { formatCount } from '../../../lib/numbers';
import { Button, CloseButton, IconButton, LinkButton } from '../../kit/Button';
import { Form, TextInput } from '../../kit/inputs';
import { Popup } from '../../kit/Popup';
import { jumpTo } from '../../state/player';
import { useWorkbench } from '../../state/store';
import { addBookmark, useTools } from '../../state/tools';

const LONGEST_NAME = 80;

function BookmarkList(): ReactElement {
  const bookmarks = useTools((state) => state.bookmarks);
  const cursor = useWorkbench((state) => state.position.tick);
  const [draft, setDraft] = useState('');
  return (
    <>
      <Form
        className="row"
        onSubmit={() => {
          addBookmark(draft);
          setDraft('');
        }}
      >
        <TextInput
          label="Name of the bookmark"
          placeholder={`A name for tick ${formatCount(cursor)}`}
          maxLength={LONGEST_NAME}
          value={draft}
          onChange={setDraft}
        />
        <Button type="submit" kind="primary" label={bookmarks.some(({ tick }) => tick === cursor) ? 'Rename' : 'Add'} />
      </Form>
      <ul className="tool-list">
        {bookmarks.map(({ tick, name }) => (
          <li key={tick} className="row">
            <LinkButton label={name} onClick={() => jumpTo(tick)} />
            <span className="muted">{formatCount(tick)}</span>
            <CloseButton
              label={`Remove ${name}`}
              onClick={() => useTools.setState({ bookmarks: bookmarks.filter((other) => other.tick !== tick) })}
            />
          </li>
        ))}
      </ul>
      <small>Bookmarks travel in the link. B marks a tick at any time.</small>
    </>
  );
}

export function Bookmarks(): ReactElement {
  return (
    <Popup label="Bookmarked ticks" side="top" trigger={<IconButton icon={Bookmark} label="Bookmarks" />}>
      <BookmarkList />
    </Popup>
  );
}
