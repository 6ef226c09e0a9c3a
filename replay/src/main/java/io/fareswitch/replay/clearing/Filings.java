package io.fareswitch.replay.clearing;

import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.Form;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import io.fareswitch.engine.schema.Step;
import io.fareswitch.engine.schema.UploadAnsweredDecoder;
import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.replay.examination.Receipt;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.agrona.concurrent.UnsafeBuffer;

/** Enters a day's findings in its members' accounts, and hands each to the files that show it. */
final class Filings {
    private final Accounts accounts;
    private final DossierInHand dossier;
    private final Posting posting = new Posting();
    private final UnsafeBuffer content = new UnsafeBuffer(new byte[0]);
    private final RideRecords records;
    private final CityLines city;
    private final CityLists lists;
    private final ErrLines disputes;

    Filings(int day, Roster roster, Accounts accounts, DossierInHand dossier) {
        this.accounts = accounts;
        this.dossier = dossier;
        records = new RideRecords(roster, day, accounts);
        city = new CityLines(roster, day, accounts);
        lists = new CityLists(accounts);
        disputes = new ErrLines(roster, accounts);
    }

    /** Whether a step of a case is in its members' totals. A query is, with no amount. */
    static boolean isPosted(CaseAdvancedDecoder fact) {
        return fact.step() != Step.WAITING && fact.step() != Step.DISMISSED && fact.step() != Step.REFUSED;
    }

    void onConfigured(Settings settings) {
        lists.onConfigured(settings);
    }

    void onRide(RideJudgedDecoder fact) throws IOException {
        fact.wrapContent(content);
        posting.item.read(fact, dossier.session());
        if (fact.form() == Form.CITY) {
            city.onRide(posting, content, fact.serial(), fact.fate(), fact.flaw());
        } else if (fact.fate() == Fate.CLEARED) {
            records.clear(posting, fact.form(), content, fact.serial());
        } else if (fact.fate() == Fate.RISK_NOTICE) {
            records.passOn(posting, fact.form(), content, fact.serial());
        } else {
            records.reject(fact.acquirer(), fact.flaw(), dossier.name(), content);
        }
    }

    void onCase(CaseAdvancedDecoder fact) throws IOException {
        String reference = fact.reference();
        fact.wrapContent(content);
        Item item = posting.item;
        item.read(fact, dossier.session());
        if (fact.step() == Step.DISPUTED || fact.step() == Step.GRANTED) {
            disputes.enter(posting, fact, content);
        } else if (fact.form() == Form.CITY && fact.step() != Step.WAITING && fact.step() != Step.DISMISSED) {
            city.onSuspect(posting, content, fact);
        } else if (fact.step() == Step.SETTLED) {
            records.clear(posting, fact.form(), content, fact.serial());
        }
        if (dossier.member() == Settings.NOBODY) {
            String ruling = "ruling: " + reference + " is " + fact.step().name().toLowerCase(Locale.ROOT)
                    + (item.faceFen() == 0 ? "" : " for " + BigDecimal.valueOf(item.faceFen(), 2) + " yuan");
            for (int member : IntStream.of(item.acquirer, item.issuer, item.payee)
                    .filter(party -> party != Settings.NOBODY)
                    .distinct()
                    .toArray()) {
                accounts.of(member).tell(ruling);
            }
        }
    }

    void onRemark(String text) throws IOException {
        accounts.of(dossier.member()).tell(dossier.name() + ": " + text);
    }

    void onAnswer(UploadAnsweredDecoder fact) throws IOException {
        Receipt receipt = new Receipt(
                dossier.name(), fact.refusal(), fact.why(), fact.records(), fact.rejected(), fact.held(), List.of());
        accounts.of(dossier.member()).tell(receipt.summary());
        if (!receipt.isAccepted() && fact.sequential() != 0) {
            records.refuse(dossier.member(), fact.refusal(), dossier.name());
        }
    }

    void onListed(ClearingFile file, long card, long time, boolean listed) throws IOException {
        lists.onListed(file, card, time, listed);
    }

    void onRepeatedAdvice(Posting advice, IssuerRecords segments) throws IOException {
        records.rejectAdvice(advice, segments);
    }

    void finish() throws IOException {
        city.finish();
        lists.finish();
    }
}
