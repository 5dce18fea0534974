package jares.study.validation;

import jares.grid.KBins;
import jares.mock.GalaxyMock;
import jares.model.parameter.Bias;
import jares.model.spectrum.Multipoles;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The second catalogue's bias in one mock, whose tracers are not quite multiples of one field.
 *
 * @param linear against linear theory's
 * @param inBox the first catalogue's bias, times the ratio of the two rms contrasts in the whole
 *     box
 */
record FreeBias(Recovery linear, double inBox) {
  /** None if there is one catalogue. */
  static List<FreeBias> of(int number, GalaxyMock mock, MemoryChain chain) {
    KBins bins = chain.derived().model().bins();
    double reference = mock.truth().catalogues().get(0).bias();
    return Recovery.ofKind(Recovery.of(number, mock.truth(), chain.quoted()), Bias.KIND).stream()
        .map(
            own ->
                new FreeBias(
                    own, reference * Math.sqrt(variance(mock, 1, bins) / variance(mock, 0, bins))))
        .toList();
  }

  static void describe(String label, List<FreeBias> all, Scorecard card) {
    if (all.isEmpty()) {
      return;
    }
    describe(label, "linear theory's", all, own -> own.linear.truth(), card);
    describe(label, "the whole box's", all, FreeBias::inBox, card);
  }

  private static void describe(
      String label,
      String whose,
      List<FreeBias> all,
      ToDoubleFunction<FreeBias> truth,
      Scorecard card) {
    double ratio =
        all.stream()
            .mapToDouble(own -> own.linear.estimate().mean() / truth.applyAsDouble(own))
            .average()
            .orElseThrow();
    double square =
        all.stream()
            .mapToDouble(own -> Math.pow(own.linear.estimate().pull(truth.applyAsDouble(own)), 2))
            .average()
            .orElseThrow();
    card.note(label, "mean free bias over " + whose, ratio);
    card.note(label, "its rms pull", Math.sqrt(square));
  }

  /** Of the bands below the Nyquist wave number. */
  private static double variance(GalaxyMock mock, int catalogue, KBins bins) {
    double[] power = Objects.requireNonNull(mock.measured().get(Multipoles.name(0, catalogue)));
    return IntStream.of(bins.belowNyquist())
        .mapToDouble(m -> (double) bins.modes(m) * power[m])
        .sum();
  }
}
