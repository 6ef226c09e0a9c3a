package io.fareswitch.gateway.purse;

import io.fareswitch.engine.card.CardLoad;
import io.fareswitch.engine.card.LoadCheck;
import io.fareswitch.engine.purse.wire.ChipRequest;
import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.OfflinePurchase;
import io.fareswitch.gateway.crypto.CardKeys;
import io.fareswitch.gateway.crypto.KeyReplacement;
import java.util.HexFormat;

/** Puts what a card said to its issuer's keys. */
final class ChipChecks {
    private static final HexFormat HEX = HexFormat.of();

    private final CardKeys keys;
    private final KeyReplacement replacement;

    ChipChecks(CardKeys keys) {
        this.keys = keys;
        replacement = new KeyReplacement(keys);
    }

    /** A load proves itself now, by MAC1. A purchase will by its TAC, which is worked out here. */
    LoadCheck check(ChipRequest chip, boolean replacesKeys) {
        if (chip.isLoad()) {
            CardLoad load = new CardLoad(
                    chip.number(),
                    chip.amount(),
                    chip.balance(),
                    chip.sequence(),
                    chip.type(),
                    Long.parseLong(Columns.digits(chip.terminal(), 12), 16),
                    chip.time(),
                    chip.nonce());
            return replacesKeys ? replacement.check(load, chip.mac1()) : keys.check(load, chip.mac1());
        }
        long tac = tac(chip.number(), chip.amount(), chip.type(), chip.terminal(), chip.nonce(), chip.time());
        return tac == LoadCheck.NO_TAC ? LoadCheck.NONE : new LoadCheck(LoadCheck.Verdict.GOOD, 0, tac);
    }

    long tac(OfflinePurchase purchase) {
        return tac(
                purchase.number(),
                purchase.amount(),
                purchase.type(),
                purchase.terminal(),
                purchase.terminalSequence(),
                purchase.time());
    }

    byte[] newKeys(ChipRequest chip) {
        return replacement.newKeys(chip.number());
    }

    private long tac(String number, long amount, int type, long terminal, int terminalSequence, long time) {
        return keys.purchaseTac(
                number,
                HEX.parseHex(HEX.toHexDigits((int) amount)
                        + HEX.toHexDigits((byte) type)
                        + Columns.digits(terminal, 12)
                        + HEX.toHexDigits(terminalSequence)
                        + Columns.digits(time, 14)));
    }
}
