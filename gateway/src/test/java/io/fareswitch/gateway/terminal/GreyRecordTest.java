package io.fareswitch.gateway.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.card.Cards;
import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.card.Ground;
import io.fareswitch.engine.card.Standing;
import io.fareswitch.engine.order.CardChange;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.state.Part;
import io.fareswitch.engine.state.StateCopy;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.gateway.demo.AgentTerminal;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.gateway.pipeline.Outgoing;
import io.fareswitch.gateway.pipeline.Recovery;
import io.fareswitch.journal.SnapshotFiles;
import io.fareswitch.journal.Snapshots;
import io.fareswitch.replay.examination.Upload;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A card is pulled, and nobody knows whether it was written. Each begins with 10.00 and is granted 50.00. */
class GreyRecordTest extends AgentStory {
    private static final String BUS = "290000000049";

    private OptionalInt tac = OptionalInt.empty();
    private int files;

    @Test
    void itHoldsCreditAcrossRestartsAndDaysAndClearsWhenItIsConfirmed() {
        AgentTerminal.Granted pulled = pulled(true);
        for (int day = 0; day <= GrantBook.KEEP_DAYS + 1; day++) {
            assertThat(netsAtCutoff()).containsOnly(0L);
        }
        rig.restart();
        assertThat(account().greyFen()).isEqualTo(5000);

        AgentTerminal nextShift = at(TERMINAL);
        nextShift.logIn(OTHER_OPERATOR, "example");
        assertThat(nextShift.commit(pulled, tac)).isEqualTo(DONE);

        assertThat(List.of(account().usedFen(), account().greyFen())).containsExactly(5000L, 0L);
        assertThat(netsAtCutoff()).containsExactly(-5000L, 5000L, 0L);
    }

    @ParameterizedTest
    @CsvSource({"true, CONFIRMED, 5100", "false, CANCELLED, 100"})
    void cardsNextLoadProvesIt(boolean written, Standing standing, long clearedFen) {
        AgentTerminal.Granted pulled = pulled(written);

        assertThat(agent.topUp(visiting, 100, rig.time())).isEqualTo(DONE);

        assertThat(grant(pulled)).extracting(Grant::standing, Grant::ground).containsExactly(standing, Ground.CARD);
        assertThat(entry(visiting).reading().balanceFen()).isEqualTo(1000 + clearedFen);
        assertThat(agent.commit(pulled, tac)).isEqualTo(DONE);
        assertThat(netsAtCutoff()).containsExactly(-clearedFen, clearedFen, 0L);
    }

    @Test
    void nextSequenceWithAnotherBalanceIsLeftToAnOperator() {
        AgentTerminal.Granted pulled = pulled(true);
        ride(200);
        agent.topUp(visiting, 100, rig.time());
        assertThat(grant(pulled))
                .extracting(Grant::standing, Grant::evidence)
                .containsExactly(
                        Standing.GREY, "at a terminal on 2026-12-21 08:32:00 with sequence 1 and balance 58.00");

        assertThat(rig.order(new Order.Settle(pulled.number(), true, "the card's log shows it")))
                .isEmpty();

        assertThat(rig.order(new Order.Settle(pulled.number(), false, "again")))
                .isEqualTo("record 1 is confirmed already");
        assertThat(entry(visiting).reading().balanceFen()).isEqualTo(5900);
        assertThat(netsAtCutoff()).containsExactly(-5100L, 5100L, 0L);
    }

    @Test
    void wordWithoutMac1ProvesNothing() {
        AgentTerminal.Granted pulled = pulled(true);

        assertThat(agent.apply(visiting, new PurseCard.Begun(100, TERMINAL, 1000, 0, 1, 2), rig.time())
                        .result())
                .isEqualTo("E021");

        assertThat(grant(pulled).standing()).isEqualTo(Standing.GREY);
    }

    @Test
    void earlierAttemptThatComesLateCancelsNothingAndIsCancelledByTheTac() {
        long earlier = rig.time();
        PurseCard.Begun abandoned = visiting.beginLoad(5000, TERMINAL);
        rig.advance(Duration.ofSeconds(5));
        AgentTerminal.Granted pulled = pulled(true);

        AgentTerminal.Granted late = agent.apply(visiting, abandoned, earlier);
        agent.apply(visiting, 100, rig.time());
        assertThat(List.of(grant(pulled).standing(), grant(late).standing())).containsOnly(Standing.GREY);

        agent.commit(pulled, tac);
        assertThat(List.of(grant(pulled).standing(), grant(late).standing()))
                .containsExactly(Standing.CONFIRMED, Standing.CANCELLED);
    }

    @Test
    void attemptThatComesAfterItsRivalWasConfirmedIsNeverProvedWritten() throws IOException {
        PurseCard.Begun abandoned = visiting.beginLoad(5000, TERMINAL);
        agent.topUp(visiting, 5000, rig.time());
        AgentTerminal.Granted late = agent.apply(visiting, abandoned, rig.time());

        agent.commit(agent.apply(visiting, 100, rig.time()), OptionalInt.empty());
        uploads(ride(200));

        assertThat(grant(late).standing()).isEqualTo(Standing.GREY);
        assertThat(rig.order(new Order.Settle(late.number(), true, "a guess"))).contains("same sequence number");
    }

    @Test
    void tacOverturnsACancellation() {
        AgentTerminal.Granted pulled = pulled(true);
        rig.order(new Order.Settle(pulled.number(), false, "the holder says so"));
        rig.cutoff();

        assertThat(agent.commit(pulled, tac)).isEqualTo(DONE);

        assertThat(List.of(account().usedFen(), account().greyFen())).containsExactly(5000L, 0L);
        assertThat(netsAtCutoff()).containsExactly(-5000L, 5000L, 0L);
    }

    /** A TAC does not cover the card's random number, so two attempts in one second share it. */
    @Test
    void oneTacConfirmsOneOfTwoLikeAttempts() {
        AgentTerminal.Granted first = agent.apply(visiting, 5000, rig.time());
        AgentTerminal.Granted second = pulled(true);

        assertThat(List.of(agent.commit(second, tac), agent.commit(first, tac))).containsExactly(DONE, "E017");
        assertThat(account().usedFen()).isEqualTo(5000);
    }

    @Test
    void rideThatShowsTheLoadConfirmsIt() throws IOException {
        AgentTerminal.Granted pulled = pulled(true);

        uploads(ride(200));

        assertThat(grant(pulled))
                .extracting(Grant::standing, Grant::ground, Grant::evidence)
                .containsExactly(
                        Standing.CONFIRMED, Ground.RIDE, "in ride 0 on 2026-12-21 08:32:00 with balance 60.00");
        assertThat(entry(visiting).reading().balanceFen()).isEqualTo(5800);
        assertThat(netsAtCutoff()).containsExactly(-4800L, 4800L, 0L);
    }

    @Test
    void rideWithTheOldBalanceCancelsItOnlyIfNoRideIsMissing() throws IOException {
        String before = ride(100);
        AgentTerminal.Granted pulled = pulled(false);
        rig.advance(Duration.ofMinutes(5));

        uploads(ride(200), before);

        assertThat(grant(pulled))
                .extracting(Grant::standing, Grant::ground)
                .containsExactly(Standing.CANCELLED, Ground.RIDE);
    }

    @Test
    void missingRideMayHaveSpentTheLoad() throws IOException {
        String before = ride(100);
        AgentTerminal.Granted pulled = pulled(true);
        String missing = ride(5000);

        uploads(before, ride(200));
        assertThat(grant(pulled))
                .extracting(Grant::standing, Grant::evidence)
                .containsExactly(Standing.GREY, "in ride 2 on 2026-12-21 08:34:00 with balance 9.00");

        uploads(missing);
        assertThat(grant(pulled).standing()).isEqualTo(Standing.CONFIRMED);
    }

    @Test
    void rideBeforeTheLoadProvesNothingEvenUnderAFastClock() throws IOException {
        PurseCard card = Rig.card(visiting.number(), 6000);
        String before = line(card.pay(5000, BUS, 1, 20261221090000L), 20261221090000L);
        AgentTerminal.Granted pulled = agent.apply(card, 5000, rig.time());

        uploads(before);

        assertThat(grant(pulled).standing()).isEqualTo(Standing.GREY);
    }

    @Test
    void rideWithAWrongTacProvesNothing() throws IOException {
        AgentTerminal.Granted pulled = pulled(false);
        rig.advance(Duration.ofMinutes(1));

        uploads(line(new PurseCard.Paid(200, 6000, 0, 0), rig.time()));

        assertThat(grant(pulled).standing()).isEqualTo(Standing.GREY);
    }

    @Test
    void rideOfADossierThatNeverClosesProvesNothing() throws IOException {
        AgentTerminal.Granted pulled = pulled(true);
        byte[] file = (head(400) + ride(200).repeat(400)).getBytes(US_ASCII);
        Iterator<InputStream> readings = List.<InputStream>of(
                        new ByteArrayInputStream(file), new ByteArrayInputStream(file, 0, file.length - 1000))
                .iterator();

        assertThat(rig.examiner()
                        .examine(new Upload(Rig.SHANGHAI, "FH1", Upload.Type.CITY_RIDES, readings::next))
                        .isAccepted())
                .isFalse();

        assertThat(entry(visiting).reading().rideSequence())
                .as("the ride was journalled")
                .isZero();
        assertThat(grant(pulled).standing()).isEqualTo(Standing.GREY);
    }

    @Test
    void snapshotTakenWhileRowsChangeComesOutRight() throws IOException {
        AgentTerminal.Granted pulled = pulled(true);
        for (int batch = 0; batch < 40; batch++) {
            rig.order(new Order.ChangeCards(IntStream.range(100 * batch, 100 * batch + 100)
                    .mapToObj(serial -> CardChange.of(String.valueOf(serial), Rig.SHANGHAI, null))
                    .toList()));
        }
        Snapshots snapshots =
                new Snapshots(new SnapshotFiles(directory.resolve("snapshots")), rig.storage(), StateCopy.FORMAT);
        StateCopy copy = new StateCopy(rig.state());
        try (Snapshots.Writer writer = snapshots.begin(rig.records())) {
            for (Part part = copy.next(); part != null; part = copy.next()) {
                writer.add(part.buffer(), part.length());
                agent.apply(own, 100, rig.time());
            }
            writer.finish(rig.records());
        }
        agent.commit(pulled, tac);

        Engine recovered = new Engine(Memory.HEAP, new Outgoing(Memory.HEAP));
        assertThat(Recovery.of(rig.storage(), snapshots, recovered, why -> {}).snapshot())
                .isPositive();
        assertThat(recovered.state().hash()).isEqualTo(rig.state().hash());
        assertThat(new Cards(recovered.state(), new Tables(recovered.state())).size())
                .isEqualTo(4002);
    }

    private AgentTerminal.Granted pulled(boolean written) {
        AgentTerminal.Granted granted = agent.apply(visiting, 5000, rig.time());
        tac = written ? visiting.credit(granted.time(), granted.mac2()) : OptionalInt.empty();
        assertThat(tac.isPresent()).isEqualTo(written);
        rig.advance(Duration.ofMinutes(1));
        return granted;
    }

    private String ride(long fen) {
        rig.advance(Duration.ofMinutes(1));
        return line(visiting.pay(fen, BUS, 1, rig.time()), rig.time());
    }

    private String line(PurseCard.Paid paid, long time) {
        return CityRides.line(visiting, paid, BUS, time);
    }

    private static String head(int rides) {
        return CityRides.head(rides);
    }

    private void uploads(String... lines) throws IOException {
        upload(Rig.SHANGHAI, "FH" + ++files, Upload.Type.CITY_RIDES, head(lines.length) + String.join("", lines));
    }
}
