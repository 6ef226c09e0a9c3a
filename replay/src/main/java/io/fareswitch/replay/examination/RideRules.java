package io.fareswitch.replay.examination;

import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.Flaw;
import io.fareswitch.engine.schema.Form;
import io.fareswitch.engine.schema.Refusal;
import io.fareswitch.engine.schema.RideJudgedEncoder;
import io.fareswitch.engine.settings.Dialect;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Blacklist;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.archive.Rides;
import io.fareswitch.replay.dispute.SystemReference;
import io.fareswitch.replay.layout.CityReader;
import io.fareswitch.replay.layout.Fh;
import io.fareswitch.replay.layout.MalformedFileException;
import io.fareswitch.replay.layout.Mismatch;
import io.fareswitch.replay.layout.SequentialReader;
import io.fareswitch.replay.layout.SequentialRecord;
import io.fareswitch.replay.ride.Identity;
import io.fareswitch.replay.ride.Moments;
import io.fareswitch.replay.ride.Ride;
import io.fareswitch.replay.ride.RideReader;
import java.util.function.ToLongFunction;
import org.agrona.DirectBuffer;

/** The fate of each uploaded ride, whichever file brought it. It allocates nothing for one that clears. */
final class RideRules {
    /** More malformed records than this, and the file is not of the format at all. */
    private static final int MAX_MALFORMED = 10_000;

    private final Dossier dossier;
    private final int acquirer;
    private final Cryptograms keys;
    private final Blacklist blacklist;
    private final Sight sight;
    private final Issuers issuers;
    private final RideReader reader;
    private final int oldestDay;
    private final int newestDay;
    private final RideJudgedEncoder judged = new RideJudgedEncoder();
    private final ToLongFunction<byte[]> tacOfCard = this::tacOfCard;
    private int malformed;

    // The ride in hand.
    private int issuer;
    private long card;
    private Flaw flaw = Flaw.NONE;

    RideRules(Dossier dossier, int acquirer, Cryptograms keys, Blacklist blacklist, Sight sight) {
        this.acquirer = acquirer;
        this.dossier = dossier;
        this.keys = keys;
        this.blacklist = blacklist;
        this.sight = sight;
        issuers = new Issuers(dossier.settings);
        reader = new RideReader(
                acquirer, dossier.settings.members().get(acquirer).id());
        oldestDay = dossier.oldestRideDay();
        newestDay = Math.max(dossier.day, Dates.day(dossier.outlook.localMs())) + 1;
    }

    void judge(SequentialReader file, boolean risk) throws MalformedFileException {
        SequentialRecord record = file.record();
        Ride ride = reader.read(record, risk);
        Fate fate = decide(ride, ride.flaw() == Flaw.NONE ? issuers.byNumber(ride) : Settings.NOBODY, risk);
        Form form = dossier.sender().files().dialect() == Dialect.CUP ? Form.CUP : Form.JTT;
        write(ride, fate, form, record.buffer(), record.offset(), record.length());
        tell("record ", file.number(), ride, fate);
    }

    void judge(CityReader file) throws MalformedFileException {
        Ride ride = reader.read(file);
        Fate fate = decide(ride, ride.flaw() == Flaw.NONE ? issuers.byCity(ride) : Settings.NOBODY, false);
        write(
                ride,
                fate,
                Form.CITY,
                file.lines().buffer(),
                0,
                Math.min(file.lines().length(), Fh.LAYOUT.width()));
        tell("line ", file.lines().number(), ride, fate);
    }

    /** A line of FH that stands for a ride from a purse terminal. It is no part of the dossier's upload. */
    void judge(DirectBuffer line, int cardIssuer) {
        Ride ride = reader.read(line);
        write(ride, decide(ride, cardIssuer, false), Form.CITY, line, 0, Fh.LAYOUT.width());
    }

    private Fate decide(Ride ride, int found, boolean risk) {
        issuer = sight == Sight.FILE && ride.flaw() == Flaw.NONE ? dossier.member : found;
        card = Card.NONE;
        flaw = ride.flaw() == Flaw.NONE && issuer == Settings.NOBODY ? Flaw.NO_ISSUER : ride.flaw();
        if (flaw != Flaw.NONE) {
            return Fate.REJECTED;
        }
        card = Card.of(issuer, ride.cardDigits());
        if (risk) {
            return Fate.RISK_NOTICE;
        }
        boolean inDate = ride.day() == Moments.NONE || (ride.day() >= oldestDay && ride.day() <= newestDay);
        Rides.Earlier earlier =
                dossier.archive.rides().earlier(card, ride.identity(), ride.isPurse() ? 0 : oldestDay - 1);
        flaw = earlier == Rides.Earlier.CLEARED ? Flaw.DUPLICATE : suspicion(ride, inDate);
        if (flaw == Flaw.NONE) {
            return ride.isMoneyless() ? Fate.NOTED : Fate.CLEARED;
        }
        return earlier == Rides.Earlier.NONE && !ride.isMoneyless() ? Fate.HELD : Fate.REJECTED;
    }

    private Flaw suspicion(Ride ride, boolean inDate) {
        if (ride.identity() == Identity.NONE || ride.kind().isRefund()) {
            return Flaw.NONE;
        }
        if (ride.isPurse() && keys.checksTacsOf(issuer) && !ride.hasTac(tacOfCard)) {
            return Flaw.WRONG_TAC;
        }
        if (!inDate) {
            return Flaw.OUT_OF_DATE;
        }
        long listed = blacklist.size() == 0 ? Blacklist.NEVER : blacklist.timeOf(card);
        return listed > 0 && ride.time() >= listed ? Flaw.BLACKLISTED : Flaw.NONE;
    }

    private long tacOfCard(byte[] input) {
        return Integer.toUnsignedLong(keys.tac(issuer, Card.digits(card), input));
    }

    private void write(Ride ride, Fate fate, Form form, DirectBuffer asItCame, int offset, int length) {
        dossier.writer
                .finding(judged)
                .card(card)
                .identity(card == Card.NONE ? Identity.NONE : ride.identity())
                .amountFen(ride.flaw() == Flaw.FORMAT ? 0 : ride.amountFen())
                .refunded(ride.refunded())
                .serial(dossier.archive.rides().nextSerial(dossier.day))
                .acquirer((short) acquirer)
                .issuer((short) issuer)
                .kind(ride.kind().code())
                .form(form)
                .fate(fate)
                .flaw(flaw)
                .balanceFen(ride.balanceFen())
                .time(ride.time())
                .counter(ride.counter());
        dossier.add(
                fate == Fate.REJECTED
                        ? judged.putContent(asItCame, offset, length)
                        : judged.putContent(ride.content(), 0, ride.length()));
    }

    private void tell(String unit, long number, Ride ride, Fate fate) throws MalformedFileException {
        if (flaw == Flaw.FORMAT && ++malformed > MAX_MALFORMED) {
            throw new MalformedFileException(
                    Refusal.TOO_MANY_ERRORS,
                    "over " + MAX_MALFORMED + " records are malformed; the last: " + ride.why());
        }
        dossier.count(fate);
        if (flaw != Flaw.NONE && dossier.takesRemarks()) {
            String held = " is held as "
                    + SystemReference.ofRide(
                            dossier.day, dossier.archive.rides().nextSerial(dossier.day) - 1L);
            String outcome = fate == Fate.REJECTED ? " is rejected" : sight == Sight.HISTORY ? held : " is held";
            dossier.remark(unit + number + outcome + ": " + why(ride));
        }
    }

    private String why(Ride ride) {
        return switch (flaw) {
            case DUPLICATE -> "the same ride has come before";
            case NO_ISSUER ->
                ride.cardCity() > 0
                        ? Mismatch.of(Fh.CARD_CITY, ride.content(), 0, "the city of exactly one issuer")
                        : "field \"card\": wanted a member's BIN, found "
                                + ride.content()
                                        .getStringWithoutLengthAscii(ride.cardOffset(), Math.min(ride.cardLength(), 6));
            case WRONG_TAC -> "its TAC is not the one that the card would give";
            case BLACKLISTED -> "the card was on the blacklist by then";
            case OUT_OF_DATE ->
                Mismatch.of(
                        "date",
                        DataDirectory.date(ride.day()),
                        "from " + DataDirectory.date(oldestDay) + " to " + DataDirectory.date(newestDay));
            default -> ride.why();
        };
    }
}
