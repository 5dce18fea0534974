package jares.parallel.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.Background;
import jares.base.InputException;
import jares.parallel.job.Outcome;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RendezvousTest {
  private static final Optional<String> LOOPBACK = Optional.of("127.0.0.1");

  @TempDir Path folder;

  @Test
  void admitsOnlyRanksThatHoldTheSecret() throws Exception {
    try (Rendezvous rendezvous = new Rendezvous(LOOPBACK, Invitation.token(), 0, 2)) {
      Invitation real = rendezvous.invitation();
      Invitation ofAnotherJob = new Invitation(real.host(), real.port(), Invitation.token());
      FutureTask<List<ControlLink>> admitted = inBackground(() -> rendezvous.admitAll(60));
      try (Socket mute = new Socket(real.host(), real.port())) {
        assertThatThrownBy(() -> Rendezvous.join(() -> ofAnotherJob, 0, 1, 2, 1))
            .hasMessageContaining("is not this job's rank 0");
        assertThat(admitted).isNotDone();

        try (ControlLink rank = Rendezvous.join(() -> real, 0, 1, 2, 60);
            ControlLink root = admitted.get().get(0)) {
          rank.send(new Outcome(2, "δ"));
          assertThat(root.readOutcome()).isEqualTo(new Outcome(2, "δ"));
        }
        assertThat(new ControlLink(mute).readText()).doesNotContain(real.secret());
      }
    }
  }

  @Test
  void anInterfaceStandsForItsAddress() throws IOException {
    String name = NetworkInterface.getByInetAddress(InetAddress.getByName("127.0.0.1")).getName();
    try (Rendezvous rendezvous = new Rendezvous(Optional.of(name), Invitation.token(), 0, 2)) {
      assertThat(rendezvous.invitation().host()).startsWith("127.");
    }
  }

  @Test
  void namesTheRankThatDidNotCome() throws Exception {
    try (Rendezvous rendezvous = new Rendezvous(LOOPBACK, Invitation.token(), 0, 3)) {
      inBackground(() -> Rendezvous.join(rendezvous::invitation, 0, 1, 3, 60));
      assertThatThrownBy(() -> rendezvous.admitAll(2))
          .hasMessageContaining("1 of 3 ranks (first: rank 2) did not join within 2 s");
    }
  }

  @Test
  void namesTheFileThatRankZeroDidNotWrite() {
    Path file = folder.resolve("meet");
    assertThatThrownBy(() -> Rendezvous.join(() -> Invitation.read(file), 0, 1, 2, 1))
        .hasMessageContainingAll("within 1 s", file.toString());
  }

  @Test
  void theInvitationIsPrivateAndReplacesOnlyAnOlderOne() throws IOException {
    Path file = folder.resolve("meet");
    new Invitation("127.0.0.1", 1, Invitation.token()).write(file);
    Invitation newer = new Invitation("127.0.0.1", 2, Invitation.token());
    newer.write(file);
    assertThat(Invitation.read(file)).isEqualTo(newer);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");

    Files.writeString(file, "my notes");
    assertThatThrownBy(() -> newer.write(file)).isInstanceOf(InputException.class);
    assertThat(file).hasContent("my notes");
  }

  private static <T> FutureTask<T> inBackground(Callable<T> task) {
    FutureTask<T> future = new FutureTask<>(task);
    Background.start("test", future);
    return future;
  }
}
