import { File, Folder } from 'lucide-react';
import { useId, useState, type KeyboardEvent, type ReactElement } from 'react';
import type { FolderListing } from '../../engine/api/protocol.ts';
import { optionAfterKey, OptionList, OptionText } from '../ui/OptionList.tsx';
import styles from './FilePicker.module.css';

export type Entry = FolderListing['entries'][number];

interface EntryListProps {
  entries: readonly Entry[];
  onSelect: (entry: Entry) => void;
  onOpen: (entry: Entry) => void;
  onUp: () => void;
}

const UNITS = ['bytes', 'kB', 'MB', 'GB', 'TB'];
/** Made on first use, since loading the calendar's data would delay the editor's start. */
let dayFormat: Intl.DateTimeFormat | undefined;
const dayOf = (time: number): string =>
  (dayFormat ??= new Intl.DateTimeFormat(undefined, { year: 'numeric', month: 'short', day: '2-digit' })).format(time);

function sizeText(bytes: number): string {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toFixed(1))} ${UNITS[power]}`;
}

export function EntryList({ entries, onSelect, onOpen, onUp }: EntryListProps): ReactElement {
  const id = useId();
  const [activePath, setActivePath] = useState<string>();
  const active = entries.findIndex(({ path }) => path === activePath);

  function select(entry: Entry | undefined): void {
    if (!entry) return;
    setActivePath(entry.path);
    onSelect(entry);
  }

  function nextStartingWith(letter: string): Entry | undefined {
    const fromActive = [...entries.slice(active + 1), ...entries];
    return fromActive.find(({ name }) => name.toLowerCase().startsWith(letter.toLowerCase()));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const next = optionAfterKey(key, active, entries.length);
    if (next !== undefined) select(entries[next]);
    else if (key === 'Home' || key === 'End') select(entries.at(key === 'Home' ? 0 : -1));
    else if (key === 'Enter' && active >= 0) onOpen(entries[active]);
    else if (key === 'Backspace') onUp();
    else if (key.length === 1 && !event.ctrlKey && !event.metaKey) select(nextStartingWith(key));
    else return;
    event.preventDefault();
  }

  return (
    <OptionList
      id={id}
      aria-label="Files"
      tabIndex={0}
      className={styles.entries}
      items={entries}
      active={active}
      onPick={select}
      onOpen={onOpen}
      onKeyDown={onKeyDown}
    >
      {({ name, isFolder, size, modified }) => (
        <>
          {isFolder ? (
            <Folder size={15} color="var(--accent-text)" aria-hidden />
          ) : (
            <File size={15} color="var(--text-muted)" aria-hidden />
          )}
          <OptionText name={name} detail={isFolder ? undefined : sizeText(size)} />
          <span className={styles.modified} aria-hidden>
            {dayOf(modified)}
          </span>
        </>
      )}
    </OptionList>
  );
}
