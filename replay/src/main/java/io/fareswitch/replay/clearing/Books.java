package io.fareswitch.replay.clearing;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.schema.AdviceStoredDecoder;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.ConcludedDecoder;
import io.fareswitch.engine.schema.DayClosedDecoder;
import io.fareswitch.engine.schema.Evidence;
import io.fareswitch.engine.schema.ForwardedDecoder;
import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Kind;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** The second pass over a day: prices each cleared item, and enters it in both members' files. */
final class Books implements FactListener {
    private final int day;
    private final Hindsight hindsight;
    private final Settings settings;
    private final DayFiles files;
    private final Map<Kind, FeeRule> fees = new EnumMap<>(Kind.class);
    private final @Nullable Account[] accounts;
    private final Witnesses witnesses = new Witnesses();
    private final Posting posting = new Posting();
    private final ComLines comLines = new ComLines();
    private long centreFeesFen;
    private boolean closed;

    private record Account(MemberSettings member, long code, Summary summary, OutputStream acom, OutputStream icom) {}

    Books(int day, Hindsight hindsight, DayFiles files) {
        this.day = day;
        this.hindsight = hindsight;
        this.files = files;
        settings = hindsight.settings();
        accounts = new Account[settings.members().size()];
        for (Kind kind : Kind.values()) {
            fees.put(kind, settings.fees().getOrDefault(kind.feeName(), FeeRule.FREE));
        }
    }

    boolean isClosed() {
        return closed;
    }

    long centreFeesFen() {
        return centreFeesFen;
    }

    /** Writes the summaries. A member that has left gets files only for a day on which it traded. */
    List<ClearedDay.Position> finish() throws IOException {
        List<ClearedDay.Position> positions = new ArrayList<>();
        for (int member = 0; member < accounts.length; member++) {
            if (accounts[member] != null || settings.members().get(member).active()) {
                Account account = account(member);
                ClearedDay.Position position = account.summary.position(account.member);
                files.create(position.member(), DayFiles.Name.SUMN).write(account.summary.file(position.netFen()));
                positions.add(position);
            }
        }
        return positions;
    }

    @Override
    public void onEvent(Event event) {
        witnesses.onEvent(event);
    }

    @Override
    public void onForwarded(ForwardedDecoder fact) {
        witnesses.onForwarded(fact.transaction());
    }

    @Override
    public void onConcluded(ConcludedDecoder fact) {
        witnesses.onConcluded(fact.transaction());
    }

    @Override
    public void onAdviceStored(AdviceStoredDecoder fact, DirectBuffer frame) {
        witnesses.onAdviceStored(fact.advice(), frame);
    }

    @Override
    public void onDayClosed(DayClosedDecoder fact) {
        closed |= fact.day() == day;
    }

    @Override
    public void onCleared(ClearedDecoder fact) {
        if (fact.day() == day) {
            try {
                enter(fact);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void enter(ClearedDecoder fact) throws IOException {
        FeeRule rule = Objects.requireNonNull(fees.get(Kind.coded(fact.kind())));
        Account issuer = account(fact.issuer());
        posting.message = witnesses.describing(fact);
        posting.issuerCode = issuer.code;
        posting.authorisation = fact.authorisation();
        posting.response = fact.response();
        if (fact.issuerOnly() == 0 && !hindsight.isWithdrawn(fact.transaction())) {
            Account acquirer = account(fact.acquirer());
            posting.price(Side.ACQUIRER, fact.beforeFen(), fact.afterFen(), rule);
            comLines.write(posting, acquirer.acom);
            acquirer.summary.add(posting);
            // Counted apart from the members' postings, so that the day's balance is a check and not a definition.
            centreFeesFen += Posting.change(fact.beforeFen(), fact.afterFen(), rule.acquirerServicePpm())
                    + Posting.change(fact.beforeFen(), fact.afterFen(), rule.issuerServicePpm());
        }
        if (fact.evidence() == Evidence.ADVICE) {
            posting.response = hindsight.answerTo(witnesses.adviceNumber());
        }
        posting.price(Side.ISSUER, fact.beforeFen(), fact.afterFen(), rule);
        comLines.write(posting, issuer.icom);
        issuer.summary.add(posting);
    }

    private Account account(int number) throws IOException {
        Account account = accounts[number];
        if (account == null) {
            MemberSettings member = settings.members().get(number);
            account = new Account(
                    member,
                    Institution.of(member.id()),
                    new Summary(),
                    files.create(member.id(), DayFiles.Name.ACOM),
                    files.create(member.id(), DayFiles.Name.ICOM));
            accounts[number] = account;
        }
        return account;
    }
}
