package io.fareswitch.gateway.simulator;

import io.fareswitch.engine.card.Yuan;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;

/** What an acquirer is asked to do in a certification, in order. Each is a purchase, known by its amount. */
public enum Cue {
    APPROVED(101, ""),
    DECLINED(102, ""),
    UNANSWERED(103, ""),
    WRONG_MAC(104, ""),
    MALFORMED(105, ""),
    REVERSAL_UNANSWERED(106, ""),
    LINK_LOST(107, ""),
    TERMINAL_LOST(108, ", and cut the terminal off before it gets the answer"),
    VOIDED(109, ", then void it"),
    REFUNDED(110, ", then refund it");

    private final long fen;
    private final String sequel;

    Cue(long fen, String sequel) {
        this.fen = fen;
        this.sequel = sequel;
    }

    public long fen() {
        return fen;
    }

    /** For the person at the member's terminal. */
    public String prompt() {
        return "Make a purchase of " + Yuan.of(fen) + " yuan" + sequel + ".";
    }

    /** Does as the prompt says. */
    public void play(SimulatedMember member, String card) {
        Messages messages = member.messages();
        Message purchase = messages.purchase(card, fen);
        member.ask(purchase).ifPresent(answer -> {
            switch (this) {
                case TERMINAL_LOST -> member.advise(messages.reversalOf(purchase, Messages.TERMINAL_UNREACHED));
                case VOIDED -> member.ask(messages.following(Kind.PURCHASE_VOID, purchase, answer));
                case REFUNDED -> member.advise(messages.following(Kind.REFUND, purchase, answer));
                default -> {}
            }
        });
        member.awaitDelivery();
    }
}
