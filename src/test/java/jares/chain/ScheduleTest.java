package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs on a made-up clock. */
class ScheduleTest {
  @ParameterizedTest
  @CsvSource({"1, 0.001, 333", "100, 0.001, 100", "1, 1, 106", "1, 30, 4"})
  void checkpointsKeepTheirPeriodUnlessThatCostsATenthOrIsUnderHalfAMinute(
      int period, double cubeSeconds, int about) {
    Schedule schedule = new Schedule(period, Double.POSITIVE_INFINITY);
    schedule.noteCheckpoint(cubeSeconds, 1);
    int checkpoints = 0;
    for (int i = 1; i <= 10_000; i++) {
      schedule.noteIteration(1);
      if (schedule.checkpointIsDue(5)) {
        schedule.noteCheckpoint(5 * cubeSeconds, 5);
        checkpoints++;
      }
      assertThat(checkpoints * 5 * cubeSeconds).isLessThan(0.1 * i);
    }
    assertThat(checkpoints).isBetween(about - 1, about);
  }

  @Test
  void aRunStopsInTimeForItsLargerLastCheckpoint() {
    Schedule schedule = new Schedule(1000, 3600);
    schedule.noteCheckpoint(20, 1);
    double left = 3600;
    while (!schedule.timeIsUp(left, 5)) {
      schedule.noteIteration(7);
      left -= 7;
    }
    assertThat(left - 5 * 20).isBetween(30.0, 150.0);
  }
}
