package io.fareswitch.engine.purse;

import io.fareswitch.engine.card.LoadCheck;
import io.fareswitch.engine.purse.wire.PurseCodec;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A terminal's request as the engine and the journal see it: without its secrets, and with what the keys said of it.
 *
 * @param macKey the wrapped MAC key under which field 64 was right; empty if it was wrong or absent
 * @param authorised of a sign-on, that the password was right; of a master key download, that a public key is known
 * @param newKeys of a sign-on, field 62 of its answer
 * @param check what the card's keys said of field 58
 * @param holder the masked name in a sale
 * @param identity the masked identity number in a sale
 * @param tacs of an upload, the TAC that each purchase should have
 */
@SuppressWarnings("ArrayRecordComponent")
public record PurseCall(
        PurseMessage request,
        byte[] macKey,
        boolean authorised,
        byte[] newKeys,
        LoadCheck check,
        String holder,
        String identity,
        List<Long> tacs) {
    private static final int MAC_KEY_AT = 20;
    private static final int MAC_KEY_BYTES = 8;

    /** A request of which the keys have said nothing. */
    public static PurseCall of(PurseMessage request, byte[] macKey) {
        return new PurseCall(request, macKey, false, new byte[0], LoadCheck.NONE, "", "", List.of());
    }

    /** The wrapped MAC key in field 62 of a sign-on, which is in the same place in both layouts. */
    public static byte[] macKeyIn(byte[] keys) {
        return Arrays.copyOfRange(keys, MAC_KEY_AT, MAC_KEY_AT + MAC_KEY_BYTES);
    }

    public PurseCall authorised(byte[] keys) {
        return new PurseCall(request, macKey, true, keys, check, holder, identity, tacs);
    }

    public PurseCall checked(LoadCheck result) {
        return new PurseCall(request, macKey, authorised, newKeys, result, holder, identity, tacs);
    }

    public PurseCall heldBy(String name, String number) {
        return new PurseCall(request, macKey, authorised, newKeys, check, name, number, tacs);
    }

    public PurseCall expecting(List<Long> expected) {
        return new PurseCall(request, macKey, authorised, newKeys, check, holder, identity, expected);
    }

    public byte[] toBytes() {
        RowWriter out = new RowWriter();
        out.bytes(PurseCodec.encode(request)).bytes(macKey).flag(authorised).bytes(newKeys);
        check.write(out);
        out.text(holder).text(identity).number(tacs.size());
        tacs.forEach(out::number);
        return out.toBytes();
    }

    public static PurseCall of(byte[] call) {
        RowReader in = new RowReader(call);
        return new PurseCall(
                PurseCodec.decode(in.bytes()),
                in.bytes(),
                in.flag(),
                in.bytes(),
                LoadCheck.read(in),
                in.text(),
                in.text(),
                LongStream.range(0, in.number()).mapToObj(each -> in.number()).toList());
    }
}
