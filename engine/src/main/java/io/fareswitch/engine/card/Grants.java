package io.fareswitch.engine.card;

import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.schema.GrantMovedEncoder;
import io.fareswitch.engine.table.RowWriter;
import io.fareswitch.engine.terminal.Office;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.engine.wire.Dates;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The life of a grant: grey from its request, then confirmed or cancelled. Each step is a fact. */
public final class Grants {
    private static final int COUNTER = 0;

    /** No request is on its way for longer: TCP has given up by then. */
    private static final long LONGEST_DELAY_MS = 20 * 60_000;

    private final Office office;
    private final Cards cards;
    private final GrantBook book;
    private final Payments payments;

    public Grants(Office office) {
        this.office = office;
        cards = office.cards();
        book = new GrantBook(office.tables());
        payments = new Payments(office.tables());
    }

    public GrantBook book() {
        return book;
    }

    public @Nullable Grant find(long id) {
        return book.find(id);
    }

    /** A card has vouched for its sequence number and balance. That may prove what became of its grey loads. */
    public void sight(Deal seen, String terminal) {
        if (!seen.isVouched() || isReplay(seen) || book.isGrey(seen)) {
            return;
        }
        String evidence = "at a terminal on " + Dates.readable(office.time()) + " with sequence " + seen.sequence()
                + " and balance " + Yuan.of(seen.balanceFen());
        for (Grant listed : book.greyOf(seen.card())) {
            Grant grey = book.get(listed.id());
            if (grey.standing() == Standing.GREY) {
                Standing proved = Proofs.atTerminal(grey, seen, isRivalled(grey), isLater(seen, terminal, grey));
                weigh(grey, proved, Ground.CARD, grey.lastRide(), evidence);
            }
        }
        // It may have been written after all, or the holder may have loaded as much elsewhere. Only a person can tell.
        Grant failed = book.failedBefore(seen);
        if (failed != null && !isRivalled(failed) && book.greyOf(seen.card()).size() < GrantBook.MAX_GREY_PER_CARD) {
            move(
                    Standing.CANCELLED,
                    failed.settled(Standing.GREY, Ground.NONE, "")
                            .noting(Grant.RIVALLED, "said to have failed, but " + evidence));
        }
        CardEntry entry = cards.findOrNew(seen.card(), seen.number());
        Reading known = entry.reading();
        if (seen.sequence() >= known.loadSequence()) {
            int ride = known.balanceFen() == seen.balanceFen() ? known.rideSequence() : Reading.UNKNOWN;
            cards.put(entry.withReading(new Reading(seen.balanceFen(), seen.sequence(), ride, office.time())));
        }
    }

    /**
     * Grants a deal. A load or a payment that is sent again while it is grey gets the same grant.
     *
     * @return null if there is no room, or the very same deal has been confirmed
     */
    public @Nullable Grant open(Till till, Deal deal) {
        List<Grant> greys = book.greyOf(deal.card());
        for (Grant grey : greys) {
            if ((deal.isVouched() || deal.isSigned()) && grey.deal().equals(deal)) {
                return grey.till().terminal().equals(till.terminal()) ? grey : null;
            }
        }
        if (!office.takesNewWork()
                || isReplay(deal)
                || greys.size() == GrantBook.MAX_GREY_PER_CARD
                || book.size() >= office.settings().terminals().maxGrants()) {
            return null;
        }
        Reading known = cards.findOrNew(deal.card(), deal.number()).reading();
        int lastRide = known.balanceFen() == deal.balanceFen() ? known.rideSequence() : Reading.UNKNOWN;
        Grant grant = new Grant(
                office.next(COUNTER),
                till,
                deal,
                office.day(),
                office.time(),
                book.writtenAs(deal) == null ? lastRide : Grant.RIVALLED,
                Standing.GREY,
                Ground.NONE,
                "");
        move(null, grant);
        return grant;
    }

    /**
     * The terminal says that the card was written. It may say so again.
     *
     * @param tac unsigned, or {@link LoadCheck#NO_TAC}
     * @return false if the TAC is wrong, or the grant was cancelled and no TAC overturns that
     */
    public boolean confirm(Grant grant, long tac) {
        Grant now = book.get(grant.id());
        long wanted = now.deal().check().tac();
        if (wanted != LoadCheck.NO_TAC && wanted != tac) {
            return false;
        }
        if (now.standing() == Standing.CANCELLED
                && (wanted == LoadCheck.NO_TAC || book.writtenAs(now.deal()) != null || isReplay(now.deal()))) {
            return false;
        }
        if (now.standing() != Standing.CONFIRMED) {
            settle(
                    now,
                    Standing.CONFIRMED,
                    Ground.TERMINAL,
                    now.standing() == Standing.GREY ? "" : "its TAC came after it was cancelled");
        }
        return true;
    }

    /** The terminal says that the card was not written. False if it is known that it was. */
    public boolean cancel(Grant grant) {
        Grant now = book.get(grant.id());
        if (now.standing() == Standing.GREY) {
            settle(now, Standing.CANCELLED, Ground.TERMINAL, "");
        }
        return now.standing() != Standing.CONFIRMED;
    }

    /** Gives a grant its outcome, on the open day. */
    public void settle(Grant grant, Standing outcome, Ground ground, String evidence) {
        move(grant.standing(), grant.settled(outcome, ground, evidence));
        Deal deal = grant.deal();
        if (outcome == Standing.CONFIRMED && deal.isSigned()) {
            countPayment(deal.payment(), "record " + grant.id());
        }
        if (outcome != Standing.CONFIRMED || !deal.purse()) {
            return;
        }
        if (deal.isSigned() && ground == Ground.TERMINAL) {
            weigh(
                    new RideSighting(
                            deal.card(), deal.sequence(), deal.balanceFen(), deal.amountFen(), grant.grantedAt()),
                    Ground.CARD);
        }
        register(grant);
        for (Grant other : book.greyOf(deal.card())) {
            boolean rival =
                    deal.isVouched() && other.deal().isVouched() && other.deal().sequence() == deal.sequence();
            if (rival && ground != Ground.OPERATOR) {
                settle(other, Standing.CANCELLED, Ground.CARD, "load " + grant.id() + " used its sequence number");
            } else {
                int mark = rival ? Grant.RIVALLED : Math.min(Grant.CLOUDED, other.lastRide());
                book.put(other.noting(mark, other.evidence()), office.day());
            }
        }
    }

    public boolean isCounted(Payments.Payment payment) {
        return payments.has(payment);
    }

    /** Counts a payment under the given name. A grey record of the same payment then stands for nothing. */
    public void countPayment(Payments.Payment payment, String as) {
        payments.add(payment, office.day());
        for (Grant twin : book.greyOf(payment.card())) {
            if (twin.deal().isOf(payment)) {
                settle(twin, Standing.CANCELLED, Ground.CARD, "the same payment counts as " + as);
            }
        }
    }

    /** A card has paid, in an uploaded ride or online. That may prove what became of its grey load. */
    void weigh(RideSighting ride, Ground ground) {
        List<Grant> greys = book.greyOf(ride.card());
        for (Grant grey : greys) {
            String evidence = ride.time() <= grey.grantedAt()
                    ? grey.evidence()
                    : (ground == Ground.RIDE ? "in ride " : "in online payment ") + ride.sequence() + " on "
                            + Dates.readable(ride.time()) + " with balance " + Yuan.of(ride.balanceFen());
            Standing proved = greys.size() == 1 && !isRivalled(grey) ? Proofs.inRide(grey, ride) : Standing.GREY;
            weigh(grey, proved, ground, Proofs.lastRide(grey, ride), evidence);
        }
    }

    /** Whether this very load or payment has been counted. */
    public boolean isReplay(Deal deal) {
        if (deal.isSigned()) {
            return payments.has(deal.payment());
        }
        Grant written = book.writtenAs(deal);
        return deal.isVouched() && written != null && written.deal().equals(deal);
    }

    /** Whether any request that comes now was surely sent after this was granted. */
    public boolean isOld(Grant grant) {
        return grant.grantedAt() < Dates.dateAndTime(office.localMs() - LONGEST_DELAY_MS);
    }

    /** Settles a grant if the evidence proves its outcome, or else keeps the evidence for an operator. */
    private void weigh(Grant grey, Standing proved, Ground ground, int lastRide, String evidence) {
        if (proved == Standing.GREY) {
            book.put(grey.noting(lastRide, evidence), office.day());
        } else {
            settle(grey, proved, ground, evidence);
        }
    }

    /** A request that was held up on its way may be the earlier attempt, and two terminals' clocks do not agree. */
    private boolean isLater(Deal seen, String terminal, Grant grey) {
        return (grey.till().terminal().equals(terminal)
                        && seen.time() >= grey.deal().time())
                || isOld(grey);
    }

    /** Whether another grant may be the one that used its sequence number. */
    private boolean isRivalled(Grant grey) {
        Deal deal = grey.deal();
        return grey.lastRide() == Grant.RIVALLED
                || book.writtenAs(deal) != null
                || book.greyOf(deal.card()).stream()
                        .anyMatch(other -> other.id() != grey.id()
                                && other.deal().isCounted()
                                && other.deal().sequence() == deal.sequence());
    }

    /** A late confirmation does not undo what has been seen of the card since. */
    private void register(Grant grant) {
        Deal deal = grant.deal();
        CardEntry entry = cards.findOrNew(deal.card(), deal.number());
        Reading known = entry.reading();
        int sequence = deal.isCounted() ? Math.max(known.loadSequence(), deal.sequence() + 1) : known.loadSequence();
        boolean newest =
                known.time() <= grant.grantedAt() && (!deal.isCounted() || known.loadSequence() <= deal.sequence());
        if (newest && deal.balanceFen() != Reading.UNKNOWN) {
            int ride = deal.isCounted() ? Math.max(Reading.UNKNOWN, grant.lastRide()) : Reading.UNKNOWN;
            cards.put(entry.withReading(new Reading(
                    Math.max(0, deal.balanceAfterFen()),
                    sequence,
                    ride,
                    grant.grantedAt(),
                    deal.isCounted() ? deal.amountFen() : 0)));
        } else {
            cards.put(entry.withReading(
                    new Reading(known.balanceFen(), sequence, known.rideSequence(), known.time(), known.loadFen())));
        }
    }

    private void move(@Nullable Standing before, Grant grant) {
        RowWriter out = new RowWriter();
        grant.write(out);
        byte[] bytes = out.toBytes();
        RecordWriter facts = office.facts();
        facts.add(facts.finding(new GrantMovedEncoder())
                .day(office.day())
                .session((byte) office.session())
                .putGrant(bytes, 0, bytes.length));
        book.put(grant, office.day());
        if (grant.till().protocol() == Protocol.AGENT) {
            office.agents().onMoved(before, grant);
        }
    }
}
