import { ArrowRight, Workflow } from 'lucide-react';
import { useEffect, useState, type DragEvent, type ReactElement } from 'react';
import type { Example } from '../../engine/api/protocol.ts';
import { ActionButton } from '../actions/ActionButton.tsx';
import { openExample } from '../actions/workflow-files.ts';
import { droppedFiles, dropWorkflows } from '../canvas/gestures/drop-files.ts';
import { engine } from '../store/engine.ts';
import { showError } from '../ui/toasts.tsx';
import logo from './logo.svg';
import { RecentFiles } from './RecentFiles.tsx';
import styles from './Welcome.module.css';

const STEPS = [
  ['Read your data', 'Drag a reader onto the canvas and choose a file.'],
  ['Shape it', 'Filter, join and summarize. The coach suggests each next node.'],
  ['See every step', 'Execute, then select any node to look at its table.'],
];

function acceptFiles(event: DragEvent): void {
  if (event.dataTransfer.types.includes('Files')) event.preventDefault();
}

function openDropped(event: DragEvent): void {
  event.preventDefault();
  void dropWorkflows(droppedFiles(event.dataTransfer));
}

export function Welcome(): ReactElement {
  const [examples, setExamples] = useState<readonly Example[]>([]);
  useEffect(() => void engine.listExamples({}).then(setExamples, showError), []);
  return (
    <main className={styles.welcome} onDragOver={acceptFiles} onDrop={openDropped}>
      <div className={styles.page}>
        <img src={logo} alt="" width={48} height={48} />
        <h1>Welcome to Millrace</h1>
        <p className={styles.lead}>Turn raw files into answers, one visible step at a time.</p>
        <div className={styles.start}>
          <ActionButton action="new" variant="primary" tooltip="Start with an empty canvas" />
          <ActionButton action="open" variant="secondary" tooltip="Open a workflow from Millrace or from KNIME" />
        </div>
        <RecentFiles />
        {examples.length > 0 && (
          <section aria-labelledby="examples-heading">
            <h2 id="examples-heading">Examples</h2>
            <div className={styles.examples}>
              {examples.map(({ id, name, description }) => (
                <button key={id} type="button" onClick={() => void openExample(id).catch(showError)}>
                  <Workflow size={18} className={styles.mark} aria-hidden />
                  <span className={styles.text}>
                    <strong>{name}</strong>
                    {description}
                  </span>
                  <ArrowRight size={16} aria-hidden />
                </button>
              ))}
            </div>
          </section>
        )}
        <h2>How it works</h2>
        <ol className={styles.steps}>
          {STEPS.map(([title, text], index) => (
            <li key={title} className={styles.text}>
              <strong>
                {index + 1}. {title}
              </strong>
              {text}
            </li>
          ))}
        </ol>
      </div>
    </main>
  );
}
