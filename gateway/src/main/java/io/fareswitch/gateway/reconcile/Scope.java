package io.fareswitch.gateway.reconcile;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.gateway.register.Cells;
import io.fareswitch.gateway.text.Printable;
import io.fareswitch.replay.entry.Entry;
import io.fareswitch.replay.entry.Particulars;
import org.jspecify.annotations.Nullable;

/** Which of the centre's records the member's file answers to. */
record Scope(Question question, Question.Role role, MemberFile file) {
    String member() {
        return question.member();
    }

    boolean isCsv() {
        return file instanceof CsvFile;
    }

    boolean hasDay(int day) {
        return day >= question.firstDay() && day <= question.lastDay();
    }

    boolean hasRoleIn(Entry entry) {
        return (role.covers(Question.Role.ACQUIRER) && entry.acquirer().equals(member()))
                || (role.covers(Question.Role.ISSUER)
                        && (entry.issuer().equals(member()) || entry.payee().equals(member())));
    }

    boolean isPartyTo(Entry entry) {
        return entry.acquirer().equals(member())
                || entry.issuer().equals(member())
                || entry.payee().equals(member());
    }

    /** The value by which the member would know it. */
    String keyOf(Entry entry) {
        return switch (file.key()) {
            case TRACE -> entry.particulars().trace();
            case REFERENCE -> plain(entry.particulars().reference());
            default -> cardOf(entry);
        };
    }

    /** What the journal says of a transaction, in the form of a record. */
    Listing listingOf(Entry entry, @Nullable ClearingFile in, long line) {
        Particulars said = entry.particulars();
        String type = entry.kind() == Kind.REVERSAL
                ? Natures.REVERSAL
                : Natures.of(entry.kind().type(), entry.kind().processingCode());
        String values = Listing.joined(
                plain(said.trace()),
                cardOf(entry),
                String.valueOf(said.amountFen()),
                type,
                plain(said.reference()),
                plain(said.terminal()),
                plain(said.merchant()),
                plain(entry.result().authorisation()),
                plain(said.institution()),
                Part.APPROVED);
        Moment time = Part.isDigits(said.time())
                ? Moment.ofTransmission(Long.parseLong(said.time()), entry.day())
                : Moment.UNKNOWN;
        return Listing.of(file.key(), time, in, entry.day(), line, values);
    }

    private String cardOf(Entry entry) {
        boolean payee = entry.payee().equals(member())
                && !entry.issuer().equals(member())
                && !entry.acquirer().equals(member());
        return plain(
                payee ? entry.particulars().payeeCard() : entry.particulars().card());
    }

    private static String plain(String text) {
        return Printable.of(Cells.tidy(text));
    }
}
