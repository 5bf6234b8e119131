/** Where a model's reserve meets a target: at a level, or outside the levels searched. */
export type Meeting = number | 'below' | 'above';

/**
 * The level, to the nearest 1% from 1% to 99%, at which `reserveAt` reaches `target`. It walks out from
 * the median in doubling steps and then bisects, so of several crossings it finds one near the median.
 */
export function meetingLevel(reserveAt: (level: number) => number, target: number): Meeting {
  const gap = (percent: number): number => reserveAt(percent / 100) - target;
  const direction = gap(50) < 0 ? 1 : -1;
  const crossed = (percent: number): boolean => gap(percent) < 0 === direction < 0;
  let near = 50;
  for (const distance of [10, 25, 40, 49]) {
    let far = 50 + direction * distance;
    if (!crossed(far)) {
      near = far;
      continue;
    }
    while (Math.abs(far - near) > 1) {
      const middle = (near + far) >> 1;
      if (crossed(middle)) far = middle;
      else near = middle;
    }
    return (Math.abs(gap(near)) < Math.abs(gap(far)) ? near : far) / 100;
  }
  return direction > 0 ? 'above' : 'below';
}
