import { FileChooser } from '../widgets/FileChooser';
import { FILE_INPUT_ID } from '../workers/opening/file-input';
import { openFiles } from '../workers/opening/open';

/** A browser's picker takes either files or a folder. */
export function askForFolder(): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    webkitdirectory: true,
  });
  input.onchange = () => void openFiles([...(input.files ?? [])]);
  input.click();
}

export function FileInput({ hidden }: { hidden?: boolean }) {
  return (
    <FileChooser
      id={FILE_INPUT_ID}
      hidden={hidden}
      multiple
      onChoose={(files) => void openFiles(files)}
    />
  );
}
