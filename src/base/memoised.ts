/** Beyond this many answers the memory is cleared, so that ever new texts cannot fill it. */
const MOST_REMEMBERED = 20_000;
const LONGEST_REMEMBERED = 500;

/** `read`, remembering its answers. It must not return `undefined`. */
export function memoised<Value>(read: (text: string) => Value): (text: string) => Value {
  const answers = new Map<string, Value>();
  const ofNothing = read('');
  let [lastText, lastAnswer] = ['', ofNothing];
  return (text) => {
    if (text === '') return ofNothing;
    if (text === lastText) return lastAnswer;
    let answer = answers.get(text);
    if (answer === undefined) {
      if (answers.size >= MOST_REMEMBERED) answers.clear();
      answer = read(text);
      if (text.length <= LONGEST_REMEMBERED) answers.set(text, answer);
    }
    lastText = text;
    return (lastAnswer = answer);
  };
}

/** `find`, remembering its answer for as long as the object lives. */
export function oncePerObject<Key extends object, Value>(
  find: (key: Key) => Value,
): (key: Key) => Value {
  const answers = new WeakMap<Key, Value>();
  return (key) => {
    if (!answers.has(key)) answers.set(key, find(key));
    return answers.get(key)!;
  };
}
