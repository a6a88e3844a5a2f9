export const FILE_INPUT_ID = 'open-trace';

export const askForFile = () => document.getElementById(FILE_INPUT_ID)?.click();
