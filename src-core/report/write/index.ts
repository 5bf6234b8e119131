import type { NumberStyle } from '../format';
import type { Report } from '../model';

/** The file formats of a report, by extension. Each loads its libraries only when used. */
export const WRITERS = {
  async xlsx(report: Report, style: NumberStyle): Promise<Uint8Array> {
    const [{ reportWorkbook }, { painter }] = await Promise.all([import('./excel'), import('./pictures')]);
    return reportWorkbook(report, style, await painter(style));
  },
};

export type ReportFormat = keyof typeof WRITERS;
