package jares.study.bench;

import jares.base.Log;

/** What times are quoted against: FFTW's pair of transforms, or else that of jares itself. */
record Yardstick(String name, Timed pair) {
  static Yardstick of(int n, Log log) {
    return Fftw.load()
        .map(fftw -> new Yardstick("FFTW", fftw.pair(n)))
        .orElseGet(
            () -> {
              log.warn(
                  "FFTW is not at hand (mpi/jares fetches it on x86-64 Linux, in a source checkout"
                      + " with Maven), so times are given against this program's own transform");
              return new Yardstick("jares", TransformBench.pair(n, true));
            });
  }
}
