package io.fareswitch.replay.examination;

import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.Form;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.Stamp;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.History;
import io.fareswitch.replay.archive.Archive;
import io.fareswitch.replay.archive.Cases;
import io.fareswitch.replay.archive.Messages;
import io.fareswitch.replay.archive.Origin;
import io.fareswitch.replay.dispute.SystemReference;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.ride.Description;
import io.fareswitch.replay.ride.Identity;
import io.fareswitch.replay.ride.Ride;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Finds an original in the archive, and fetches the rest of it from the journal. */
final class Originals {
    private final Storage storage;
    private final Archive archive;
    private final Desk.Outlook outlook;
    private final RecordReader reader = new RecordReader();
    private final ExpandableArrayBuffer record = new ExpandableArrayBuffer();
    private final Map<Integer, Settings> pricing = new HashMap<>();
    private long fetched;
    private int length;

    Originals(Storage storage, Archive archive, Desk.Outlook outlook) {
        this.storage = storage;
        this.archive = archive;
        this.outlook = outlook;
    }

    Settings settings() {
        return outlook.settings();
    }

    /** Whether a day's members have been, or can be, told of its transactions. */
    boolean isReviewed(int day) {
        return day <= outlook.lastReviewed();
    }

    /** All that the reference names on a day that is reviewed. Only by rare chance is that more than one. */
    List<Original> find(SystemReference reference) {
        if (reference.isRide()) {
            return ride(reference.day(), reference.tail()).stream().toList();
        }
        if (!isReviewed(reference.day()) || !new History(storage).has(reference.day())) {
            return List.of();
        }
        return archive.messages().find(reference.day(), reference.stamp(), reference.tail()).stream()
                .map(entry -> message(reference, entry))
                .toList();
    }

    /** Empty unless it cleared or was held. A suspect that was settled under a new number answers to both. */
    Optional<Original> ride(int day, long serial) {
        long sequence = archive.rides().sequenceOf(day, serial);
        List<Original> found = new ArrayList<>();
        List<Long> renumbered = new ArrayList<>();
        if (sequence != 0) {
            hear(sequence, new FactListener() {
                @Override
                public void onRideJudged(RideJudgedDecoder fact) {
                    if (fact.serial() == serial && (fact.fate() == Fate.CLEARED || fact.fate() == Fate.HELD)) {
                        found.add(ride(day, fact));
                    }
                }

                @Override
                public void onCaseAdvanced(CaseAdvancedDecoder fact) {
                    if (fact.serial() == serial) {
                        renumbered.add(fact.origin());
                    }
                }
            });
        }
        return renumbered.isEmpty()
                ? found.stream().findAny()
                : ride(Origin.day(renumbered.get(0)), Origin.serial(renumbered.get(0)));
    }

    /** Something that the centre has no record of, as a member describes it. */
    Original unknown(int raiser, String reference, String retrievalReference) {
        long origin = Origin.ofUnknown(raiser, reference);
        Original.Parties parties = new Original.Parties(Kind.PURCHASE, raiser, Settings.NOBODY, Settings.NOBODY, false);
        return new Original(
                origin,
                reference,
                outlook.day(),
                parties,
                Form.JTT,
                Description.contentOf(retrievalReference),
                Ride.MAX_FEN,
                0,
                0,
                null,
                archive.cases().of(origin));
    }

    /** What a step in the archive is about. */
    Original of(Cases.Entry step) {
        if (Origin.isRide(step.origin())) {
            return ride(Origin.day(step.origin()), Origin.serial(step.origin())).orElseThrow();
        }
        List<String> named = new ArrayList<>();
        hear(step.sequence(), new FactListener() {
            @Override
            public void onCaseAdvanced(CaseAdvancedDecoder fact) {
                if (fact.origin() == step.origin()) {
                    named.add(fact.reference());
                    named.add(Basic.RETRIEVAL_REFERENCE.textIn(new UnsafeBuffer(contentOf(fact)), 0));
                }
            }
        });
        return Origin.isUnknown(step.origin())
                ? unknown(step.raiser(), named.get(0), named.get(1))
                : find(SystemReference.parse(named.get(0)).orElseThrow()).stream()
                        .filter(original -> original.origin() == step.origin())
                        .findAny()
                        .orElseThrow();
    }

    /** The fees that an original paid; empty while its day is open, and they may still change. */
    Optional<FeeRule> feesOf(Original original) {
        if (Origin.isUnknown(original.origin())) {
            return Optional.of(FeeRule.FREE);
        }
        return original.day() == outlook.day()
                ? Optional.empty()
                : Optional.of(pricing.computeIfAbsent(original.day(), new History(storage)::settingsOf)
                        .fees()
                        .getOrDefault(original.parties().kind().feeName(), FeeRule.FREE));
    }

    private Original ride(int day, RideJudgedDecoder fact) {
        long origin = Origin.ofRide(day, fact.serial());
        byte[] content = new byte[fact.contentLength()];
        fact.getContent(content, 0, content.length);
        Description description = new Description().of(fact.form(), new UnsafeBuffer(content));
        long stamp = fact.form() == Form.CITY
                ? 0
                : Stamp.of(description.number(Basic.TIME), description.number(Basic.TRACE));
        return new Original(
                origin,
                SystemReference.ofRide(day, fact.serial()).toString(),
                day,
                new Original.Parties(Kind.coded(fact.kind()), fact.acquirer(), fact.issuer(), Settings.NOBODY, false),
                fact.form(),
                content,
                fact.amountFen(),
                fact.fate() == Fate.CLEARED ? fact.amountFen() : 0,
                archive.cases().refundedFen(fact.card(), Identity.ofOriginal(fact.acquirer(), stamp)),
                new Original.Key(fact.card(), fact.identity()),
                archive.cases().of(origin));
    }

    private Original message(SystemReference reference, Messages.Entry entry) {
        fetch(entry.sequence());
        Message request = reader.event(record, 0).message();
        long origin = Origin.ofTransaction(entry.transaction());
        long card = Card.of(entry.issuer(), request, Field.CARD);
        return new Original(
                origin,
                reference.toString(),
                reference.day(),
                new Original.Parties(entry.kind(), entry.acquirer(), entry.issuer(), entry.payee(), entry.converted()),
                Form.JTT,
                Description.contentOf(request, entry.faceFen(), entry.authorisation()),
                entry.faceFen(),
                entry.paidFen(),
                archive.cases().refundedFen(card, Identity.ofOriginal(entry.acquirer(), reference.stamp())),
                null,
                archive.cases().of(origin));
    }

    private static byte[] contentOf(CaseAdvancedDecoder fact) {
        byte[] content = new byte[fact.contentLength()];
        fact.getContent(content, 0, content.length);
        return content;
    }

    private void hear(long sequence, FactListener listener) {
        fetch(sequence);
        reader.facts(record, 0, length, listener);
    }

    private void fetch(long sequence) {
        if (sequence != fetched) {
            length = 0;
            new JournalReader(storage).read(sequence, (number, buffer, offset, size) -> {
                record.putBytes(0, buffer, offset, size);
                length = size;
                return false;
            });
            fetched = sequence;
        }
    }
}
