import { ChevronDown, CircleHelp, FolderOpen, History, Moon, Shapes, Sun } from 'lucide-react';
import { EXAMPLES } from '../../lessons/examples';
import { IconButton } from '../controls/IconButton';
import { Menu, MenuItem } from '../controls/Menu';
import { ExportMenu } from '../export/ExportMenu';
import { FileInput } from '../import/FileInput';
import { openExample } from '../import/open';
import { ShareButton } from '../share/ShareButton';
import { showDialog } from '../state/chrome';
import { toggleTheme, useTheme } from '../state/theme';

function ExamplesMenu() {
  const trigger = (
    <button className="button">
      <Shapes size={15} aria-hidden />
      <span>Examples</span>
      <ChevronDown size={14} aria-hidden />
    </button>
  );
  return (
    <Menu trigger={trigger}>
      {EXAMPLES.map((example) => (
        <MenuItem
          key={example.title}
          title={example.title}
          detail={example.summary}
          onSelect={() => void openExample(example)}
        />
      ))}
    </Menu>
  );
}

function OpenButton() {
  return (
    <label
      className="button"
      title="An SWF file, plain or gzipped, or a scenario file. You can also drop or paste one. It stays on this computer."
    >
      <FolderOpen size={15} aria-hidden />
      <span>Open trace</span>
      <FileInput />
    </label>
  );
}

export function Header() {
  const dark = useTheme((theme) => theme.name === 'dark');
  return (
    <header className="bar header">
      <h1>
        <img src="./icon.svg" width={22} height={22} alt="" />
        <span>Backfill Lab</span>
      </h1>
      <ExamplesMenu />
      <OpenButton />
      <IconButton label="Stored traces" icon={History} onClick={() => showDialog('stored')} />
      <span className="spacer" />
      <IconButton
        label={dark ? 'Light theme' : 'Dark theme'}
        icon={dark ? Sun : Moon}
        onClick={toggleTheme}
      />
      <IconButton label="Help" keys="?" icon={CircleHelp} onClick={() => showDialog('help')} />
      <ExportMenu />
      <ShareButton />
    </header>
  );
}
