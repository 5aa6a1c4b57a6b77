/** A statistic that the data may not allow. */
export const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** Running means and sums of squares of two values (West, 1979). A weight counts as so many people. */
export class Moments {
  n = 0;
  meanX = 0;
  meanY = 0;
  private xx = 0;
  private yy = 0;
  private xy = 0;

  add(x: number, y: number, weight: number): void {
    if (weight === 0) return;
    const fromX = x - this.meanX;
    const fromY = y - this.meanY;
    this.n += weight;
    this.meanX += (fromX * weight) / this.n;
    this.meanY += (fromY * weight) / this.n;
    this.xx += weight * fromX * (x - this.meanX);
    this.yy += weight * fromY * (y - this.meanY);
    this.xy += weight * fromX * (y - this.meanY);
  }

  /** These divide by n - 1, and are NaN for one person or none. */
  get varianceX(): number {
    return this.n > 1 ? this.xx / (this.n - 1) : NaN;
  }

  get varianceY(): number {
    return this.n > 1 ? this.yy / (this.n - 1) : NaN;
  }

  /** NaN if either value never varies by more than rounding. */
  get correlation(): number {
    return Math.min(this.xx, this.yy) > 1e-20 * this.n ? this.xy / Math.sqrt(this.xx * this.yy) : NaN;
  }
}
