import { FileChooser } from '../controls/FileChooser';
import { openFiles } from './open';

const ID = 'open-trace';

export const askForFile = () => document.getElementById(ID)?.click();

export function FileInput({ hidden }: { hidden?: boolean }) {
  return <FileChooser id={ID} hidden={hidden} onChoose={openFiles} />;
}
