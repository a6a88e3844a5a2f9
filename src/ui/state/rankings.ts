/** The latest answers to "What would help most?", so that none is worked out twice. */
import { create } from 'zustand';
import { changeQuestion } from '../../sweep/changes/question';
import type { Ranking } from '../../sweep/changes/ranking';
import { figureOptionsOf } from './figures';
import { traceIdOf } from './results';
import type { OpenScenario } from './scenario';

interface Kept {
  ranking: Ranking;
  isDone: boolean;
}

const MOST_KEPT = 12;

export const useRankings = create<Partial<Record<string, Kept>>>(() => ({}));

export function keepRanking(key: string, kept: Kept): void {
  const others = Object.entries(useRankings.getState()).filter(([each]) => each !== key);
  useRankings.setState(Object.fromEntries([...others.slice(1 - MOST_KEPT), [key, kept]]), true);
}

/** The scenario's question, over the jobs that the page's figures cover. */
export const questionOnScreen = (scenario: OpenScenario) =>
  changeQuestion({ ...scenario, measuring: figureOptionsOf(scenario) });

export const rankingKey = (scenario: OpenScenario): string =>
  JSON.stringify([traceIdOf(scenario.trace), questionOnScreen(scenario)]);

/** The ranking for what is on screen, if it is finished. */
export function finishedRanking(scenario: OpenScenario): Ranking | undefined {
  const kept = useRankings.getState()[rankingKey(scenario)];
  return kept?.isDone ? kept.ranking : undefined;
}
