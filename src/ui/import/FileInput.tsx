import { FILE_INPUT_ID, openFiles } from './open';

export function FileInput(props: { hidden?: boolean }) {
  return (
    <input
      id={FILE_INPUT_ID}
      className="unseen"
      type="file"
      {...props}
      onChange={({ target }) => {
        openFiles([...(target.files ?? [])]);
        // Or choosing the same file again, once mended, would do nothing.
        target.value = '';
      }}
    />
  );
}
