export const GROUPINGS = {
  all: 'All together',
  category: 'By length and width',
  'category-16': 'By length and width, finely',
  weight: 'By processor-time',
  failure: 'By failure and length',
  runtime: 'By runtime',
  size: 'By processors',
  'estimate-quality': 'By quality of estimate',
  deadline: 'By deadline',
  batch: 'By thousand arrivals',
  week: 'By week',
} as const;
export type Grouping = keyof typeof GROUPINGS;
