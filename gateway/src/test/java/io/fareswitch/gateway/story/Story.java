package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.CUTOFF_END;
import static io.fareswitch.gateway.story.Codes.CUTOFF_START;
import static io.fareswitch.gateway.story.Codes.ISSUER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED;
import static io.fareswitch.gateway.story.Codes.TIMEOUT;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Drafts.yuan;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.copyOf;
import static io.fareswitch.gateway.story.Expectations.notice;
import static io.fareswitch.gateway.story.Expectations.reversalOf;
import static io.fareswitch.gateway.story.Expectations.settledOn;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every story begins on Monday at ten, with the default settings and four members linked and signed on. It ends with no
 * message unread, and with a journal that passes its audit.
 */
abstract class Story {
    static final LocalDate MONDAY = LocalDate.of(2026, 12, 21);
    static final LocalDate TUESDAY = MONDAY.plusDays(1);
    static final Duration ISSUER_TIMEOUT = Duration.ofSeconds(30);
    static final Duration RESEND = Duration.ofSeconds(10);
    static final Duration WINDOW = Duration.ofMinutes(3);
    static final Duration INSTANT = Duration.ofMillis(1);

    static final String SHANGHAI_CARD = "3104770000000000011";
    static final String NANJING_CARD = "3104820000000000022";
    static final String HANGZHOU_CARD = "3104829000000033";
    static final String SUZHOU_CARD = "3104850000000000044";
    static final String UNKNOWN_CARD = "9999990000000000055";
    static final long FARE = yuan("2.00");

    final FakeClock clock = new FakeClock(MONDAY.atTime(10, 0));
    final Centre centre = new Centre(clock);
    final City shanghai = centre.admit("11002900", "310477", new MacKey("des", "1032547698BADCFE"));
    final City nanjing = centre.admit("11003010", "310482", new MacKey("des", "0123456789ABCDEF1357924680ACEBDF"));
    final City hangzhou = centre.admit("11003310", "3104829", new MacKey("sm4", "00112233445566778899AABBCCDDEEFF"));
    final City suzhou = centre.admit("11003050", "310485", new MacKey("des", "2468ACE013579BDF"))
            .withDualMessages();

    @TempDir
    Path folder;

    private LocalDate closing;
    private LocalDateTime windowEnd;

    @BeforeEach
    void membersSignOn() throws IOException {
        given();
        centre.cities().forEach(City::signsOn);
    }

    @AfterEach
    void nothingIsLeftOverAndTheJournalAudits() throws IOException {
        nobodyHearsAnything();
        centre.passesAudit();
    }

    /** Restarts the centre under these settings, and links every member again. */
    void given(String... settings) throws IOException {
        centre.configure(folder, settings);
        centre.restartsAfter(Duration.ZERO);
        centre.cities().forEach(City::connects);
    }

    void nobodyHearsAnything() {
        centre.cities().forEach(City::hearsNothing);
    }

    /** Shanghai sends a request, and Nanjing has it. */
    Frame inFlight(Frame draft) {
        Frame request = shanghai.sends(draft);
        nanjing.receives(copyOf(request));
        return request;
    }

    /** Shanghai asks, Nanjing answers, and Shanghai is told. */
    Frame answered(Frame draft, String code) {
        Frame request = inFlight(draft);
        nanjing.answers(request, code);
        shanghai.receives(answerTo(request, code));
        return request;
    }

    Frame approved(Frame draft) {
        return answered(draft, APPROVED);
    }

    /** The centre accepts Shanghai's advice or reversal, and so does Nanjing. */
    Frame advised(Frame draft) {
        Frame advice = shanghai.gets(draft, APPROVED);
        nanjing.acknowledges(copyOf(advice));
        return advice;
    }

    Frame reversed(Frame original) {
        return advised(reversal(original, TERMINAL_FAILED));
    }

    /** Nanjing says nothing until the centre has given up and reversed. */
    Frame timedOut(Frame draft) {
        Frame request = inFlight(draft);
        centre.waits(ISSUER_TIMEOUT);
        shanghai.receives(answerTo(request, ISSUER_TIMED_OUT));
        nanjing.acknowledges(reversalOf(request, TIMEOUT));
        return request;
    }

    ClosedDay cutoff() {
        cutoffBegins();
        return cutoffEnds();
    }

    void cutoffBegins() {
        closing = centre.openDay();
        windowEnd = clock.now().plus(WINDOW);
        centre.isOrderedToCutOff(closing);
        everyoneIsTold(CUTOFF_START, closing);
    }

    ClosedDay cutoffEnds() {
        centre.waitsUntil(windowEnd);
        everyoneIsTold(CUTOFF_END, closing);
        return centre.publishes(closing);
    }

    void emptyDaysPass(int days) {
        for (int day = 0; day < days; day++) {
            cutoff().isEmpty();
        }
    }

    /** Everyone who has a link. */
    void everyoneIsTold(String code, LocalDate day) {
        for (City city : centre.cities()) {
            if (!city.links().isEmpty()) {
                city.acknowledges(notice(code).andThen(settledOn(day)));
            }
        }
    }

    /** Closes the day, and checks that Shanghai's ACOM and Nanjing's ICOM both list just these. */
    ClosedDay bothFilesList(Frame... messages) {
        return cutoff().lists(shanghai, "ACOM", messages).lists(nanjing, "ICOM", messages);
    }
}
