// The app learns the canvas's size in physical pixels from a ResizeObserver. When Chromium emulates
// a dense screen, as its developer tools do for a phone, it reports CSS pixels there instead. The
// app would then be blurred, and twice too large.

/** Makes the size in physical pixels agree with `devicePixelRatio`, wherever it does not already. */
export function correctEmulatedDensity() {
  const name = "devicePixelContentBoxSize";
  const reported = Object.getOwnPropertyDescriptor(ResizeObserverEntry.prototype, name)?.get;
  if (!reported) return;
  Object.defineProperty(ResizeObserverEntry.prototype, name, {
    /** @this {ResizeObserverEntry} */
    get() {
      const { width, height } = this.contentRect;
      const [inlineSize, blockSize] = [width, height].map((side) => Math.round(side * devicePixelRatio));
      const sizes = reported.call(this);
      return Math.abs(sizes[0].inlineSize - inlineSize) <= 1 ? sizes : [{ inlineSize, blockSize }];
    },
  });
}
