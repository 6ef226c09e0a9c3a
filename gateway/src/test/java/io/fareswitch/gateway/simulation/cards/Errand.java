package io.fareswitch.gateway.simulation.cards;

import io.fareswitch.engine.card.Movement;

/** One attempt to move money on a card, and the truth about it. */
final class Errand {
    /** The terminal acts first and reports afterwards, so it knows no grant's number. */
    static final long UNNUMBERED = -1;

    final String name;
    final Wallet card;
    final Movement movement;
    final long fen;
    final String acquirer;

    /** Empty at a purse terminal. */
    final String agent;

    /** The one that the terminal heard of. Any other that the errand got was never written. */
    long grant;

    boolean isWritten;

    /** Nothing more can happen to the card. */
    boolean isOver;

    /** The terminal has a TAC that it is still to report. */
    boolean hasTacToCome;

    Errand(Object name, Wallet card, Movement movement, long fen, String acquirer, String agent) {
        this.name = name.toString();
        this.card = card;
        this.movement = movement;
        this.fen = fen;
        this.acquirer = acquirer;
        this.agent = agent;
    }

    boolean wrote(long id) {
        return isWritten && (grant == id || grant == UNNUMBERED);
    }

    /** What it adds to the card. */
    long signedFen() {
        return movement == Movement.PURCHASE || movement == Movement.LOAD_VOID ? -fen : fen;
    }

    @Override
    public String toString() {
        return name + " of " + fen + " on " + card;
    }
}
