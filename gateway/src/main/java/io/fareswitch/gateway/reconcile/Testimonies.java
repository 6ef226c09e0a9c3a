package io.fareswitch.gateway.reconcile;

import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.gateway.text.Printable;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.entry.Codes;
import io.fareswitch.replay.entry.Entry;
import io.fareswitch.replay.entry.Money;
import io.fareswitch.replay.entry.Outcome;
import io.fareswitch.replay.entry.Place;
import io.fareswitch.replay.entry.Source;

/** Puts what the journal says of a transaction in the words that answer a member's query. */
final class Testimonies {
    static final String IN_PART = "approved in part (10)";

    private final Scope scope;

    Testimonies(Scope scope) {
        this.scope = scope;
    }

    Clue of(Entry entry) {
        boolean admitted = entry.result().outcome() != Outcome.NOT_ADMITTED;
        return new Clue(
                scope.listingOf(entry, null, 0),
                null,
                0,
                new Clue.Testimony(
                        whyNoLine(entry),
                        whyItStands(entry),
                        admitted && entry.result().outcome() != Outcome.REJECTED,
                        Printable.of(entry.particulars().originalTrace())));
    }

    private String whyNoLine(Entry entry) {
        Entry.Result result = entry.result();
        if (isListed(entry)) {
            return whereItCleared(entry);
        } else if (result.outcome() == Outcome.NOT_ADMITTED) {
            return "the centre did not take the message: " + result.cause();
        } else if (result.outcome() == Outcome.IN_FLIGHT) {
            return "still waiting for its issuer's answer";
        } else if (entry.kind() == Kind.REVERSAL) {
            return (entry.source() == Source.CENTRE ? "the centre's" : "the acquirer's")
                    + " reversal of what never cleared" + reason(result);
        } else if (entry.source() == Source.RIDE || entry.source() == Source.TERMINAL) {
            return Codes.words(result.outcome()) + ": " + result.cause();
        }
        return result.cause().isEmpty()
                ? "approved, but an authorisation or a verification is not cleared"
                : result.cause();
    }

    /** Whether it has a line in one of the member's files. */
    private boolean isListed(Entry entry) {
        Money money = entry.money();
        return (entry.acquirer().equals(scope.member()) && !money.acquirer().isNone())
                || (entry.issuer().equals(scope.member()) && !money.issuer().isNone())
                || (entry.payee().equals(scope.member()) && !money.payee().isNone())
                || (entry.source() != Source.RIDE
                        && entry.places().stream()
                                .anyMatch(place -> place.member().id().equals(scope.member())));
    }

    private String whereItCleared(Entry entry) {
        if (!scope.hasDay(entry.day())) {
            return "cleared on settlement day " + DataDirectory.date(entry.day());
        } else if (!scope.hasRoleIn(entry)) {
            return "cleared, with the member as " + (scope.role() == Question.Role.ISSUER ? "acquirer" : "issuer");
        } else if (entry.source() == Source.RIDE && !scope.question().rides()) {
            return "cleared as a ride that came by file" + (scope.isCsv() ? "; --rides compares those too" : "");
        }
        return entry.places().stream()
                .filter(place -> place.member().id().equals(scope.member()))
                .map(Place::file)
                .filter(file -> scope.role().covers(Question.Role.in(file)))
                .findFirst()
                .filter(file -> !scope.isCsv() && !file.name().endsWith("COMN"))
                .filter(file -> !scope.file().counterparts().contains(file))
                .map(file -> "cleared, but in " + file)
                .orElse("cleared once, and matched with another line of the file");
    }

    private static String whyItStands(Entry entry) {
        Entry.Result result = entry.result();
        String late = entry.time().toLocalDate().toEpochDay() < entry.day() ? "; it came after the cutoff" : "";
        if (entry.kind() == Kind.REVERSAL) {
            return (entry.source() == Source.CENTRE ? "the centre's" : "the acquirer's") + " reversal" + reason(result);
        } else if (entry.source() == Source.RIDE) {
            return "a ride that came by file, and cleared";
        } else if (entry.source() == Source.TERMINAL) {
            return "made at a terminal of the centre's, and confirmed " + result.cause();
        } else if (result.outcome() == Outcome.WITHDRAWN) {
            return result.cause();
        } else if (entry.kind().type() == MessageType.FINANCIAL_ADVICE) {
            return "an advice, which clears whatever its issuer answers" + late;
        }
        boolean part = result.response().equals(ResponseCode.text(ResponseCode.APPROVED_IN_PART));
        return (part ? IN_PART : "approved")
                + (result.cause().isEmpty() ? ", and never reversed" + late : ", then " + result.cause());
    }

    private static String reason(Entry.Result reversal) {
        return reversal.reason() == 0 ? "" : ", reason " + Codes.reason(reversal.reason());
    }
}
