import { CircleCheck } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { counted } from '../../engine/errors.ts';
import { LEVEL_ICONS } from '../dialogs/Messages.tsx';
import { whereabouts } from '../groups/names.ts';
import { NodeListPopover } from '../shell/NodeListPopover.tsx';
import { useDescription, useNode, useWorkflow } from '../store/hooks.ts';
import { moveFocusByArrows } from '../ui/arrow-keys.ts';
import { Button } from '../ui/Button.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import styles from './Problems.module.css';
import { problemsOf, type Problem } from './collect.ts';

const MAX_SHOWN = 100;
const LEVEL_NAMES = { error: 'Error', warning: 'Warning', todo: 'To do', info: 'Note' };

function Entry({
  workflow,
  problem,
  onChoose,
}: {
  workflow: string;
  problem: Problem;
  onChoose: () => void;
}): ReactElement {
  const node = useNode(workflow, problem.node);
  const name = useDescription(node?.type)?.name ?? node?.type;
  const place = useWorkflow(workflow, (mirror) => whereabouts(mirror, node));
  const Icon = LEVEL_ICONS[problem.level];
  return (
    <li>
      <button type="button" className={styles.problem} data-level={problem.level} onClick={onChoose}>
        <Icon size={14} role="img" aria-label={LEVEL_NAMES[problem.level]} />
        <span>
          <strong>
            {node?.label || name}
            {place && <small> {place}</small>}
          </strong>
          {problem.text}
        </span>
      </button>
    </li>
  );
}

/** The count of a workflow's problems, which opens their list. */
export function Problems({ workflow }: { workflow: string }): ReactElement {
  const statuses = useWorkflow(workflow, (mirror) => mirror.statuses);
  const nodes = useWorkflow(workflow, (mirror) => mirror.nodes);
  const problems = useMemo(() => (nodes && statuses ? problemsOf({ nodes, statuses }) : []), [nodes, statuses]);
  const worst = problems.at(0)?.level;
  return (
    <NodeListPopover
      workflow={workflow}
      kind="problems"
      label="Problems"
      tooltip="Errors, warnings and settings still to be made"
      className={styles.popover}
      button={
        <Button
          variant="ghost"
          icon={worst ? LEVEL_ICONS[worst] : CircleCheck}
          className={styles.count}
          data-level={worst}
        >
          {problems.length > 0 ? counted(problems.length, 'problem') : 'No problems'}
        </Button>
      }
    >
      {(choose) => (
        <>
          {problems.length === 0 ? (
            <EmptyState icon={CircleCheck} title="No problems">
              Errors, warnings and settings still to be made are listed here.
            </EmptyState>
          ) : (
            <ul onKeyDown={moveFocusByArrows}>
              {problems.slice(0, MAX_SHOWN).map((problem, index) => (
                <Entry
                  key={index}
                  workflow={workflow}
                  problem={problem}
                  onChoose={() => choose(problem.node, problem.path)}
                />
              ))}
            </ul>
          )}
          {problems.length > MAX_SHOWN && <p className={styles.more}>And {problems.length - MAX_SHOWN} more.</p>}
        </>
      )}
    </NodeListPopover>
  );
}
