package io.fareswitch.replay.clearing;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.Evidence;
import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.ResponseCode;
import org.agrona.DirectBuffer;

/** One member's lines of COM, LOD and LTR, whether or not it takes those files. The account's details are left out. */
final class MemberLines extends Items implements Witnessing {
    private final int member;
    private final DayBooks.LineListener listener;
    private final Tariff tariff;
    private final Witnesses witnesses = new Witnesses();
    private final ComLines comLines;
    private final LoadLines loadLines;
    private final GrantMessages grantMessages;

    MemberLines(int day, Hindsight hindsight, int member, DayBooks.LineListener listener) {
        super(day, hindsight);
        this.member = member;
        this.listener = listener;
        tariff = new Tariff(hindsight.settings().fees());
        Roster roster = new Roster(hindsight.settings());
        comLines = new ComLines(roster);
        loadLines = new LoadLines(roster);
        grantMessages = new GrantMessages(roster);
        posting.account = AccountDetails.NONE;
    }

    @Override
    public void onRecord(DirectBuffer body) {
        super.onRecord(body);
        witnesses.onRecord(body);
    }

    @Override
    public Witnesses witnesses() {
        return witnesses;
    }

    @Override
    void onItem(Item item) {
        if (takesPartIn(item)) {
            listener.onFiled(item.acquirer == member, item.issuer == member || item.payee == member);
        }
    }

    @Override
    void onMessage(Item item, ClearedDecoder fact) {
        if (takesPartIn(item)) {
            posting.message = witnesses.describing(fact);
            if (item.kind == Kind.TRANSFER_LOAD) {
                posting.payeeAuthorisation = witnesses.cause().packed(Field.AUTHORISATION);
            }
            boolean advice = fact.evidence() == Evidence.ADVICE;
            tell(fact.response(), advice ? hindsight.answerTo(witnesses.adviceNumber()) : fact.response());
        }
    }

    @Override
    void onGrant(Item item, Grant grant) {
        if (takesPartIn(item)) {
            posting.message = grantMessages.of(grant);
            tell(ResponseCode.APPROVED, ResponseCode.APPROVED);
        }
    }

    private boolean takesPartIn(Item item) {
        return item.acquirer == member || item.issuer == member || item.payee == member;
    }

    private void tell(short response, short issuersResponse) {
        comLines.forgetItem();
        listener.onItem();
        for (Side side : SIDES) {
            if (posting.item.concerns(side) && posting.item.member(side) == member) {
                posting.response = side == Side.ISSUER ? issuersResponse : response;
                tariff.price(posting, side);
                ClearingFile file = posting.file();
                listener.onLine(
                        file,
                        switch (file) {
                            case ALOD, ILOD -> loadLines.lod(posting);
                            case ALTR, OLTR, ILTR -> loadLines.ltr(posting);
                            default -> comLines.com(posting);
                        });
            }
        }
    }
}
