const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

export const wantsMotion = (): boolean => !reducedMotion.matches;
