import { dependentDraws } from '../predictive/dependence';
import { predictiveOf } from '../predictive/simulate';
import { simulatedMethod } from '../simulation/method';

export const predictive = simulatedMethod(
  {
    label: 'Predictive',
    colour: '#15803d',
    meaning: 'A predictive figure is a quantile of the total, and can be read as a probability of sufficiency.',
  },
  predictiveOf,
  dependentDraws,
);
