package io.fareswitch.replay.clearing;

import static io.fareswitch.replay.clearing.Fields.financial;
import static io.fareswitch.replay.clearing.Fields.purchase;
import static io.fareswitch.replay.clearing.Fields.ride;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import com.sun.management.UnixOperatingSystemMXBean;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.Publication;
import io.fareswitch.engine.schema.Evidence;
import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.Dialect;
import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.replay.ReplayException;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A day as a whole: who gets which files, its sessions, its checks and its bounds. */
class ClearingTest extends FourCities {
    @Test
    void everyMemberGetsWhatItSubscribesToEvenIfEmpty() throws IOException {
        MemberSettings frugal = member("11003010", "310482", Dialect.JTT, ClearingFile.ICOMN);
        centre.restart(List.of(SHANGHAI, frugal, HANGZHOU, SUZHOU), FEES);
        centre.accepted(0, ride(NANJING_CARD, 1000));

        Day day = centre.cutOff();

        assertThat(names(day, frugal)).containsExactly("IND26122101ICOMN", "INO26122199SUMN");
        assertThat(day.nets(frugal)).containsExactly(-983L);
        assertThat(names(day, SHANGHAI))
                .containsExactly(
                        "BL261221000001",
                        "BL261221500001",
                        "BR26122129000000000001",
                        "DF26122129000000000001",
                        "DR26122129000000000001",
                        "DT26122129000000000001",
                        "EC261221000001",
                        "IND26122101ACOM",
                        "IND26122101ALOD",
                        "IND26122101ALTR",
                        "IND26122101ICOM",
                        "IND26122101ILOD",
                        "IND26122101ILTR",
                        "IND26122101OLTR",
                        "IND26122199AERR",
                        "IND26122199AERRN",
                        "IND26122199IERR",
                        "IND26122199IERRN",
                        "INF26122151B",
                        "INF26122151C",
                        "INF26122151R",
                        "INF26122151S",
                        "INF26122199C",
                        "INF26122199S",
                        "INI26122151E",
                        "INO26122199RCPT",
                        "INO26122199SUMN",
                        "SA26122129000000000001",
                        "WL26122101");
        assertThat(names(day, SUZHOU)).contains("INC26122199C", "INC26122199S").hasSize(31);
        assertThat(day.text(SHANGHAI, "F99C"))
                .isEqualTo("000800011002900   2026122120261221TEST00000001" + "00180000000000002" + spaces(32));
    }

    @Test
    void feesInForceAtTheCutoffPriceTheWholeDay() throws IOException {
        centre.approved(0, 1, purchase(NANJING_CARD, 100_000));
        centre.restart(MEMBERS, Map.of("purchase", new FeeRule(10_000, 0, 0)));

        assertThat(centre.cutOff().nets(SHANGHAI, NANJING)).containsExactly(99_000L, -99_000L);
    }

    @Test
    void memberThatHasLeftGetsFilesOnlyForADayOnWhichItTraded() throws IOException {
        centre.approved(0, 3, purchase(SUZHOU_CARD, 100_000));
        centre.restart(MEMBERS.subList(0, 3), FEES);

        assertThat(centre.cutOff().nets(SUZHOU)).containsExactly(-99_300L);
        assertThat(names(centre.cutOff(), SUZHOU)).isEmpty();
    }

    @Test
    void itemBelongsToTheSessionOfItsRequestAndAVoidOrReversalToThatOfItsOriginal() throws IOException {
        Clearing clearing = new Clearing(centre.storage);
        Fields undone = centre.approved(0, 1, purchase(NANJING_CARD, 100_000));
        Fields voided = centre.approved(0, 3, purchase(SUZHOU_CARD, 20_000));
        assertThat(clearing.sessions(Centre.DAY).sessions()).isEmpty();
        centre.nextSession();
        centre.accepted(1, ride(HANGZHOU_CARD, 1000));

        ClearedSessions open = clearing.sessions(Centre.DAY);
        assertThat(open.closed()).isFalse();
        assertThat(nets(open)).containsExactly(List.of(119_040L, -99_300L, 0L, -19_860L));

        centre.advised(0, 1, undone.reversed());
        centre.approved(0, 3, voided.voided());
        Day day = centre.cutOff();
        centre.nextSession();

        ClearedSessions closed = clearing.sessions(Centre.DAY);
        assertThat(closed.closed()).isTrue();
        assertThat(nets(closed)).containsExactly(List.of(0L, 0L, 0L, 0L), List.of(0L, 979L, -983L, 0L));
        assertThat(day.nets(SHANGHAI, NANJING, HANGZHOU, SUZHOU)).containsExactly(0L, 979L, -983L, 0L);
    }

    @Test
    void dayThatIsNotClosedHasNoFiles() {
        centre.beginCutoff();

        assertThatThrownBy(() -> new Clearing(centre.storage).clear(Centre.DAY, FileSink.NOWHERE))
                .hasMessage("settlement day 20261221 is not closed yet");
    }

    @Test
    void dayThatDoesNotBalanceIsRefused() {
        centre.accepted(0, Fields.refund(NANJING_CARD, 200));
        centre.forge(record -> record.add(record.cleared()
                .transaction(1)
                .day(Centre.DAY)
                .kind(Kind.REFUND.code())
                .beforeFen(0)
                .afterFen(100)
                .acquirer((short) 0)
                .issuer((short) 1)
                .issuerOnly((byte) 1)
                .converted((byte) 0)
                .evidence(Evidence.ADVICE)));

        assertThatThrownBy(centre::cutOff)
                .isInstanceOf(ReplayException.class)
                .hasMessageEndingWith("does not balance: the members' nets and the centre's fees sum to 99 fen");
    }

    @Test
    void rebuildNamesAFileThatIsNotWhatWasPublished() throws IOException {
        centre.beginCutoff();
        centre.endCutoff();
        Clearing clearing = new Clearing(centre.storage);
        List<Publication.Entry> files = new ArrayList<>(
                clearing.clear(Centre.DAY, FileSink.NOWHERE).publication().files());
        files.set(0, new Publication.Entry(files.get(0).path(), 1, 0, zeros(64), ""));
        centre.take(new Event().filesBuilt(new Publication(Centre.DAY, Clearing.VERSION, files)));

        assertThatThrownBy(() -> clearing.rebuild(Centre.DAY, FileSink.NOWHERE))
                .hasMessage("11002900/20261221/BL261221000001, rebuilt, is not what was published for 20261221");
    }

    @Test
    void thousandMembersWithEveryFileFitOneRecordOfTheJournal() throws IOException {
        List<MemberSettings> members = new ArrayList<>(MEMBERS);
        while (members.size() < 1000) {
            members.add(member(
                    "2200%04d".formatted(members.size()),
                    "9" + (1000 + members.size()),
                    Dialect.JTT,
                    ClearingFile.values()));
        }
        centre.restart(members, FEES);
        centre.cutOff();

        assertThat(new Clearing(centre.storage)
                        .rebuild(Centre.DAY, FileSink.NOWHERE)
                        .publication()
                        .files())
                .hasSize(29 + 31 + 998 * ClearingFile.values().length);
    }

    @Test
    void draftHoldsNoFileOpen() throws IOException {
        if (ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean system) {
            try (Draft draft = new Draft(folder.resolve("draft"))) {
                long before = system.getOpenFileDescriptorCount();
                List<OutputStream> files = new ArrayList<>();
                for (int i = 0; i < 300; i++) {
                    files.add(draft.sink().create("member/" + i));
                    files.get(i).write(new byte[] {'a'});
                }
                files.get(7).write(new byte[] {'b'});
                assertThat(system.getOpenFileDescriptorCount() - before).isLessThan(100);
                draft.moveTo(folder.resolve("out"));
            }
            assertThat(folder.resolve("out/member/7")).hasContent("ab");
        }
    }

    /** Two days differ only in length, so what is allocated once a day cancels out. */
    @Test
    void nothingIsAllocatedForALine() throws IOException {
        int extra = 2500;
        centre.cutOff();
        trade(1000);
        centre.cutOff();
        trade(1000 + extra);
        centre.cutOff();

        long shorter = allocatedClearing(Centre.DAY + 1);
        long longer = allocatedClearing(Centre.DAY + 2);

        assertThat((longer - shorter) / (4.0 * extra)).as("bytes a transaction").isLessThan(4);
    }

    private void trade(int rounds) {
        for (int i = 0; i < rounds; i++) {
            centre.approved(0, 1, purchase(NANJING_CARD, 200));
            centre.approved(0, 3, purchase(SUZHOU_CARD, 200));
            centre.approved(0, 1, financial(200, "63", "91", NANJING_CARD, 5000));
            centre.send(0, ride(NANJING_CARD, 200));
        }
    }

    private long allocatedClearing(int day) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        new Clearing(centre.storage).clear(day, FileSink.NOWHERE);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    private static List<List<Long>> nets(ClearedSessions day) {
        return day.sessions().stream()
                .map(session -> session.positions().stream()
                        .map(ClearedDay.Position::netFen)
                        .toList())
                .toList();
    }

    private static List<String> names(Day day, MemberSettings member) {
        return day.files().keySet().stream()
                .filter(path -> path.startsWith(member.id()))
                .map(path -> path.substring(path.lastIndexOf('/') + 1))
                .toList();
    }
}
