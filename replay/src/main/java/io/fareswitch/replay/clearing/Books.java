package io.fareswitch.replay.clearing;

import io.fareswitch.engine.schema.AdmittedDecoder;
import io.fareswitch.engine.schema.AdviceStoredDecoder;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.ConcludedDecoder;
import io.fareswitch.engine.schema.DayClosedDecoder;
import io.fareswitch.engine.schema.Evidence;
import io.fareswitch.engine.schema.ForwardedDecoder;
import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.replay.layout.Row;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;

/** The second pass over a day: prices each cleared item, and enters it in its members' files. */
final class Books implements Pass {
    private final int day;
    private final Hindsight hindsight;
    private final Settings settings;
    private final DayFiles files;
    private final Tariff tariff;
    private final @Nullable Account[] accounts;
    private final Witnesses witnesses = new Witnesses();
    private final Long2LongHashMap accountsOfUndone = new Long2LongHashMap(-1);
    private final Posting posting = new Posting();
    private final ComLines comLines;
    private final LoadLines loadLines;
    private final IssuerRecords issuerRecords;
    private long centreFeesFen;
    private boolean closed;

    Books(int day, Hindsight hindsight, DayFiles files) {
        this.day = day;
        this.hindsight = hindsight;
        this.files = files;
        settings = hindsight.settings();
        tariff = new Tariff(settings);
        accounts = new Account[settings.members().size()];
        Roster roster = new Roster(settings);
        comLines = new ComLines(roster);
        issuerRecords = new IssuerRecords(roster, day);
        loadLines = new LoadLines(roster);
    }

    @Override
    public boolean isDone() {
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
                positions.add(account(member).finish());
            }
        }
        return positions;
    }

    @Override
    public void onRecord(DirectBuffer body) {
        witnesses.onRecord(body);
    }

    @Override
    public void onAdmitted(AdmittedDecoder fact) {
        witnesses.onAdmitted(fact.original());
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
        Item item = posting.item;
        item.read(fact, hindsight);
        centreFeesFen = Math.addExact(centreFeesFen, tariff.centreFen(item));
        posting.message = witnesses.describing(fact);
        posting.response = fact.response();
        readAnswer(item);
        comLines.forgetItem();
        post(Side.ACQUIRER);
        post(Side.PAYEE);
        if (fact.evidence() == Evidence.ADVICE) {
            posting.response = hindsight.answerTo(witnesses.adviceNumber());
        }
        if (!item.converted || hindsight.charges().settle(item)) {
            post(Side.ISSUER);
        }
    }

    /** Takes what the issuer's answer adds. A reversal or void shows what its original did. */
    private void readAnswer(Item item) {
        Message answer = witnesses.cause();
        long account = AccountDetails.of(posting.message, AccountDetails.NONE);
        if (item.kind == Kind.TRANSFER_LOAD) {
            posting.payeeAuthorisation = answer.packed(Field.AUTHORISATION);
        } else if (MessageType.isAnswer(answer.type())) {
            account = AccountDetails.of(answer, account);
        }
        long original = item.isReversal() ? item.transaction : hindsight.originalOfVoid(item.transaction);
        posting.account = accountsOfUndone.getOrDefault(original, account);
        if (hindsight.isUndone(item.transaction)) {
            accountsOfUndone.put(item.transaction, posting.account);
        }
    }

    private void post(Side side) throws IOException {
        if (posting.item.concerns(side)) {
            Account account = account(posting.item.member(side));
            tariff.price(posting, side);
            account.add(posting);
            if (posting.channel() == Posting.Channel.SINGLE_MESSAGE) {
                writeLine(account, side == Side.ACQUIRER);
            } else {
                account.charges(posting.channel()).add(posting, issuerRecords, witnesses.lastOriginal());
            }
        }
    }

    private void writeLine(Account account, boolean acquirer) throws IOException {
        switch (posting.item.kind.base()) {
            case LOAD, CASH_LOAD ->
                account.write(acquirer ? ClearingFile.ALOD : ClearingFile.ILOD, loadLines.lod(posting));
            case TRANSFER_LOAD -> {
                ClearingFile issuers = posting.side == Side.PAYEE ? ClearingFile.ILTR : ClearingFile.OLTR;
                account.write(acquirer ? ClearingFile.ALTR : issuers, loadLines.ltr(posting));
            }
            default -> {
                Row line = comLines.com(posting);
                account.write(acquirer ? ClearingFile.ACOM : ClearingFile.ICOM, line);
                ClearingFile longer = acquirer ? ClearingFile.ACOMN : ClearingFile.ICOMN;
                if (account.takes(longer)) {
                    account.write(longer, comLines.comn(line, posting));
                }
            }
        }
    }

    private Account account(int number) throws IOException {
        Account account = accounts[number];
        if (account == null) {
            account = new Account(settings.members().get(number), files);
            accounts[number] = account;
        }
        return account;
    }
}
