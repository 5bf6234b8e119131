import { QUANTILES_CORRECTED, type Close } from '../../valuation/close';
import type { Project } from '../project';

const sortedWithMedianSelected = ({ lines, settings }: Close): boolean =>
  settings.rearrange && lines.some(({ blends }) => blends.some(({ weights }) => (weights.individual ?? 0) > 0));

/** Version 1 selected the median's own fit, sorted or not. With sorting off it still does, so the best estimate stays. */
function withBestEstimateKept<C extends Close>(close: C): C {
  return sortedWithMedianSelected(close) ? { ...close, settings: { ...close.settings, rearrange: false } } : close;
}

function whatChanged(project: Project): string {
  const { basis } = project.settings.margin;
  const figures = `quantile reserves${basis === 'quantile-spread' ? ', SCR and risk margin' : ', and the quantile spread among the SCR bases,'}`;
  const now = sortedWithMedianSelected(project)
    ? 'Its selection uses the individual median, so sorting is turned off to keep that figure, and each level gives its own fit. Turning it on will move the best estimate.'
    : 'They are now read from one curve, whichever levels are shown.';
  return `This project was saved by a release whose quantiles depended on which other levels were shown. ${now} Its ${figures} can differ from those reported then. The correction leaves the best estimate as it was.`;
}

/**
 * Format version 1 sorted crossing fits across the levels on display. A project that did so gets one notice, which its
 * first line holds for all. One that left them unsorted has the figures that it had.
 */
export function withQuantilesCorrected(project: Project): Project {
  const previous = project.previous && withBestEstimateKept(project.previous);
  const lines = project.lines.map((line, i) =>
    i === 0 && (project.settings.rearrange || project.previous?.settings.rearrange)
      ? {
          ...line,
          importWarnings: [...line.importWarnings, { code: QUANTILES_CORRECTED, message: whatChanged(project) }],
        }
      : line,
  );
  return withBestEstimateKept({ ...project, lines, previous });
}
