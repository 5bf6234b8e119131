/** The terms that the app explains where they appear, by the label that they go under. */
export const GLOSSARY: Record<string, string> = {
  'Chain ladder':
    'Projects each origin from its latest cumulative amount with average development factors. It gives a mean.',
  Individual: 'Quantile regression on origin and development effects, for one triangle, solved exactly.',
  Longitudinal:
    'Quantile regression on all triangles at once. They share origin and development effects, and cells in a cluster are correlated.',
  Level: 'The probability that an amount is not exceeded. The 75% level is exceeded one time in four.',
  Levels: 'The quantiles to report. The 75% level is exceeded one time in four.',
  Canonical:
    'Many fits minimise the check loss equally well. The canonical one has the least squared residuals, so row order and currency do not change it.',
  Lowest: 'The sum of the lowest prediction for each future cell among all equally optimal fits.',
  Highest: 'The sum of the highest prediction for each future cell among all equally optimal fits.',
  Scale:
    'On the log scale effects multiply and predictions are positive. On the identity scale they add, which suits negative increments.',
  Exposure: 'What each amount is divided by before fitting: nothing, the premium of its origin, or its claim count.',
  Intercepts: 'Whether each triangle has its own level, or all share one. A shared level suits a cost per claim.',
  Clusters:
    'The cells whose scores are equally correlated: those of one calendar period, of one origin, or of one triangle.',
  'Sort crossing fits':
    'Fits at different levels can cross. Rearrangement sorts the predictions of each future cell across the levels asked for.',
  'Tail factor': 'Development past the last period. It adds (factor - 1) x ultimate to each origin.',
  RMSE: 'The root of the mean squared difference between observed and fitted cells.',
  MAE: 'The mean absolute difference between observed and fitted cells.',
  MAPE: 'The mean absolute difference as a share of the observed cell, over cells that are not 0.',
  'Percentage total': 'The fitted cells as a share of the observed ones, in total.',
  'Check loss': 'The loss that a quantile minimises: a shortfall weighs q and an excess 1 - q. Lower is better.',
  Rho: 'The correlation of the scores of two cells in one cluster.',
  'Std error': 'The standard deviation of an estimate.',
  'Best estimate': 'The mean of the future payments, discounted at the risk-free rate.',
  SCR: 'The solvency capital requirement: the capital that covers a one-in-200 loss over one year.',
  'SCR now': 'The solvency capital requirement for the coming year, for the risks that the notes name.',
  'SCR basis': "How each future year's capital for reserve risk is measured.",
  'Risk margin': 'The discounted cost of holding the SCR until the claims have run off.',
  'Cost of capital': 'The yearly charge for holding the SCR.',
};
