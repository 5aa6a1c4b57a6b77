/** The handlers stay in place: npm passes Ctrl-C on, so it arrives twice, and the second must not cut the shutdown short. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());
    // The process that started this one has gone.
    process.on("disconnect", resolve);
    if (process.send && !process.connected) resolve();
    // With the terminal gone, a write fails; that is no reason to leave the database running.
    for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
  });
}
