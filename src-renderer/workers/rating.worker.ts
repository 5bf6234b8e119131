import { expose } from 'comlink';
import { InputError } from '../../src-core/common/problems';
import type { PlainCell } from '../../src-core/import/export';
import type { Ratemaking } from '../../src-core/project/ratemaking';
import { pricePolicies } from '../../src-core/ratemaking/premiums';
import { Rating } from '../../src-core/ratemaking/rating';
import type { Policies } from '../../src-core/ratemaking/settings';
import { samplePolicies } from '../../src-core/ratemaking/studies/tweedie';
import type { NumberStyle } from '../../src-core/report/format';
import type { Block } from '../../src-core/report/model';
import { pricedGrid } from '../../src-core/report/ratemaking/tariffs';
import type { RatingFocus } from '../../src-core/report/ratemaking/focus';
import { RATING_VIEWS, tariffReport, type RatingViewId } from '../../src-core/report/ratemaking/views';
import { WRITERS, type ReportFormat } from '../../src-core/report/write';
import { throttled, type Progress } from './progress';

/** A portfolio is large, so it is sent once, with `hold`, and every other call brings only the choices. */
export type Choices = Omit<Ratemaking, 'policies'>;

let policies: Policies;
let last: { settings: string; rating: Rating } | undefined;

function ratingOf({ settings }: Choices, onProgress?: Progress): Rating {
  const key = JSON.stringify(settings);
  if (last?.settings !== key) last = { settings: key, rating: new Rating({ policies, settings }) };
  last.rating.models.progress = throttled(onProgress);
  return last.rating;
}

const api = {
  sample: samplePolicies,
  hold(portfolio: Policies): void {
    [policies, last] = [portfolio, undefined];
  },
  view(choices: Choices, id: RatingViewId, focus: RatingFocus, onProgress?: Progress): Block[] {
    return RATING_VIEWS[id]({ ...choices, policies }, () => ratingOf(choices, onProgress), focus);
  },
  report(
    choices: Choices,
    focus: RatingFocus,
    format: ReportFormat,
    style: NumberStyle,
    onProgress?: Progress,
  ): Promise<Uint8Array> {
    return WRITERS[format](() => tariffReport({ ...choices, policies }, ratingOf(choices, onProgress), focus), style);
  },
  price(choices: Choices, others: Policies, onProgress?: Progress): PlainCell[][] {
    const rating = ratingOf(choices, onProgress);
    const { tariffs, errors } = rating.price(choices.tariffs);
    if (errors.length) throw new InputError(errors[0].code, errors[0].message);
    return pricedGrid(pricePolicies(rating.models, tariffs, others));
  },
};

export type RatingApi = typeof api;
expose(api);
