import { SearchX } from 'lucide-react';
import { memo, useDeferredValue, useId, useMemo, useState, type KeyboardEvent, type ReactElement } from 'react';
import type { NodeDescription } from '../../engine/node/description.ts';
import { dragNodeType } from '../canvas/drag.ts';
import { useAddNode } from '../canvas/useAddNode.ts';
import { useSession } from '../store/session.ts';
import { EmptyState } from '../ui/EmptyState.tsx';
import { NodeIcon } from '../ui/NodeIcon.tsx';
import { SearchInput } from '../ui/TextInput.tsx';
import styles from './Repository.module.css';
import { searchNodes } from './search.ts';

/** These fill the panel, so the first frame of a workflow need not wait for the others. */
const FIRST_GROUPS = 3;

interface EntryProps {
  id: string;
  node: NodeDescription;
  workflow: string;
  isActive: boolean;
  onPress(type: string): void;
}

/** There are hundreds, so each is drawn again only when it changes, and leaves its tooltip to the browser. */
const Entry = memo(function Entry({ id, node, workflow, isActive, onPress }: EntryProps): ReactElement {
  const addNode = useAddNode(workflow);
  return (
    <div
      id={id}
      role="option"
      aria-selected={isActive}
      title={node.description}
      className={styles.node}
      onPointerDown={() => onPress(node.type)}
      onDoubleClick={() => addNode(node.type)}
      {...dragNodeType(node.type)}
    >
      <NodeIcon description={node} size={20} />
      <span>{node.name}</span>
    </div>
  );
});

export function Repository({ workflow }: { workflow: string }): ReactElement {
  const catalogue = useSession((state) => state.catalogue);
  const addNode = useAddNode(workflow);
  const [query, setQuery] = useState('');
  const [highlighted, setHighlighted] = useState<string>();
  const groups = useMemo(() => searchNodes(catalogue.values(), query), [catalogue, query]);
  const types = groups.flatMap((group) => group.nodes.map((node) => node.type));
  const active = highlighted ?? types.at(0);
  const isWhole = useDeferredValue(true, false);
  const listId = useId();
  const optionId = (type: string): string => `${listId}-${type}`;

  function search(text: string): void {
    setQuery(text);
    setHighlighted(undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!active) return;
    if (event.key === 'Enter') {
      addNode(active);
      search('');
    } else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      const next = types[types.indexOf(active) + (event.key === 'ArrowDown' ? 1 : -1)] ?? active;
      setHighlighted(next);
      document.getElementById(optionId(next))?.scrollIntoView({ block: 'nearest' });
    }
  }

  const keyboard = { onKeyDown, 'aria-activedescendant': active && optionId(active) };
  return (
    <section aria-label="Node repository" className={styles.repository}>
      <SearchInput
        className={styles.search}
        aria-label="Search nodes"
        aria-controls={active && listId}
        placeholder="Search nodes"
        value={query}
        onChange={(event) => search(event.target.value)}
        {...keyboard}
      />
      {groups.length === 0 ? (
        <EmptyState icon={SearchX} title="No node matches">
          Try a word for what you want to do, such as “join” or “filter”.
        </EmptyState>
      ) : (
        <div id={listId} role="listbox" aria-label="Nodes" tabIndex={0} className={styles.list} {...keyboard}>
          {(isWhole ? groups : groups.slice(0, FIRST_GROUPS)).map(({ title, nodes }) => (
            <div key={title} role="group" aria-label={title}>
              <div className={styles.category} aria-hidden>
                {title}
              </div>
              {nodes.map((node) => (
                <Entry
                  key={node.type}
                  id={optionId(node.type)}
                  node={node}
                  workflow={workflow}
                  isActive={node.type === active}
                  onPress={setHighlighted}
                />
              ))}
            </div>
          ))}
        </div>
      )}
    </section>
  );
}
