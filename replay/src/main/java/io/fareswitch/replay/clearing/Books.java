package io.fareswitch.replay.clearing;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.schema.AdmittedDecoder;
import io.fareswitch.engine.schema.AgentReplenishedDecoder;
import io.fareswitch.engine.schema.AgentStatedDecoder;
import io.fareswitch.engine.schema.CardListedDecoder;
import io.fareswitch.engine.schema.CardRestatedDecoder;
import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.DayReviewedDecoder;
import io.fareswitch.engine.schema.DossierOpenedDecoder;
import io.fareswitch.engine.schema.Evidence;
import io.fareswitch.engine.schema.GrantMovedDecoder;
import io.fareswitch.engine.schema.RemarkedDecoder;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import io.fareswitch.engine.schema.UploadAnsweredDecoder;
import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.replay.layout.Row;
import io.fareswitch.replay.layout.SequentialWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2LongHashMap;

/** The second pass over a day: prices each cleared item, and enters it in its members' files. */
final class Books implements Witnessing {
    private final int day;
    private final Hindsight hindsight;
    private final Accounts accounts;
    private final DossierInHand dossier;
    private final Filings filings;
    private final Witnesses witnesses = new Witnesses();
    private final Long2LongHashMap accountsOfUndone = new Long2LongHashMap(-1);
    private final Posting posting = new Posting();
    private final ComLines comLines;
    private final LoadLines loadLines;
    private final IssuerRecords issuerRecords;
    private final GrantMessages grantMessages;
    private final AgentStatements statements;
    private boolean reviewed;

    private interface Writing {
        void run() throws IOException;
    }

    Books(int day, Hindsight hindsight, Accounts accounts, AgentStatements statements) {
        this.statements = statements;
        this.day = day;
        this.hindsight = hindsight;
        this.accounts = accounts;
        Roster roster = new Roster(hindsight.settings());
        comLines = new ComLines(roster);
        issuerRecords = new IssuerRecords(roster, day);
        loadLines = new LoadLines(roster);
        grantMessages = new GrantMessages(roster);
        dossier = new DossierInHand(day, hindsight);
        filings = new Filings(day, roster, accounts, dossier);
    }

    @Override
    public boolean isDone() {
        return reviewed;
    }

    /** Ends every file. */
    List<ClearedDay.Position> finish() throws IOException {
        filings.finish();
        return accounts.finish();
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
    public Witnesses witnesses() {
        return witnesses;
    }

    @Override
    public void onDayReviewed(DayReviewedDecoder fact) {
        reviewed |= fact.day() == day;
    }

    @Override
    public void onConfigured(Settings settings) {
        filings.onConfigured(settings);
    }

    @Override
    public void onDossierOpened(DossierOpenedDecoder fact) {
        dossier.onOpened(fact);
    }

    @Override
    public void onRideJudged(RideJudgedDecoder fact) {
        try {
            if (dossier.counts()) {
                filings.onRide(fact);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void onCaseAdvanced(CaseAdvancedDecoder fact) {
        writeIf(dossier.counts(), () -> filings.onCase(fact));
    }

    @Override
    public void onRemarked(RemarkedDecoder fact) {
        writeIf(dossier.counts(), () -> filings.onRemark(fact.text()));
    }

    @Override
    public void onUploadAnswered(UploadAnsweredDecoder fact) {
        writeIf(dossier.counts(), () -> filings.onAnswer(fact));
    }

    @Override
    public void onCardListed(CardListedDecoder fact) {
        writeIf(
                fact.day() == day,
                () -> filings.onListed(ClearingFile.BL, fact.card(), fact.time(), fact.listed() != 0));
    }

    @Override
    public void onCardRestated(CardRestatedDecoder fact) {
        writeIf(dossier.counts(), () -> filings.onListed(ClearingFile.BL_FULL, fact.card(), fact.time(), true));
    }

    @Override
    public void onGrantMoved(GrantMovedDecoder fact) {
        statements.onGrantMoved(fact);
        Grant grant = Grant.of(fact);
        writeIf(fact.day() == day && grant.clears(), () -> {
            posting.item.read(grant, fact.session());
            posting.message = grantMessages.of(grant);
            posting.response = ResponseCode.APPROVED;
            posting.account = AccountDetails.NONE;
            accounts.earn(posting.item);
            comLines.forgetItem();
            post(Side.ACQUIRER);
            post(Side.ISSUER);
        });
    }

    @Override
    public void onAgentReplenished(AgentReplenishedDecoder fact) {
        statements.onAgentReplenished(fact);
    }

    @Override
    public void onAgentStated(AgentStatedDecoder fact) {
        statements.onAgentStated(fact);
    }

    private static void writeIf(boolean belongs, Writing writing) {
        try {
            if (belongs) {
                writing.run();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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

        posting.message = witnesses.describing(fact);
        posting.response = fact.response();
        readAnswer(item);
        if (hindsight.isRepeated(item.transaction)) {
            filings.onRepeatedAdvice(posting, issuerRecords);
            return;
        }
        accounts.earn(item);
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
            Account account = accounts.post(posting, side);
            if (posting.channel() == Posting.Channel.SINGLE_MESSAGE) {
                writeLine(account, side == Side.ACQUIRER);
            } else {
                charge(account, posting.channel() == Posting.Channel.OFFLINE);
            }
        }
    }

    private void charge(Account issuer, boolean offline) throws IOException {
        issuer.count(offline ? ClearingFile.F99S : ClearingFile.C99S, posting);
        SequentialWriter writer = issuer.sequential(offline ? ClearingFile.F99C : ClearingFile.C99C);
        if (writer != null) {
            writer.write(posting.recordCode(), issuerRecords.of(posting, witnesses.lastOriginal(), writer.cipher()));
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
}
