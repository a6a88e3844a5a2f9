import { useScenario } from '../state/scenario';

/** Saves a file that is named after the scenario, and `suffix`. */
export function download(content: Blob, suffix: string): void {
  const { title, trace } = useScenario.getState();
  const stem = (title || trace.name).replace(/(\.swf)?(\.gz)?$/i, '').slice(0, 80);
  const anchor = document.createElement('a');
  anchor.href = URL.createObjectURL(content);
  anchor.download = `${stem}${suffix}`
    .toLowerCase()
    .replace(/[^\p{L}\p{N}.]+/gu, '-')
    .replace(/-\./g, '.');
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}
