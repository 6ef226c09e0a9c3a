package io.fareswitch.engine.state;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.concurrent.UnsafeBuffer;

/** Who issues which cards. It does not change, so any thread may ask. */
public final class Bins {
    /** Keyed by a BIN's digits behind a leading 1, which keeps its length. */
    private final Long2LongHashMap issuers = new Long2LongHashMap(Settings.NOBODY);

    /** Bit n is set if some BIN has n digits. */
    private int lengths;

    public Bins(List<MemberSettings> members) {
        for (int number = 0; number < members.size(); number++) {
            for (String bin : members.get(number).bins()) {
                issuers.put(Long.parseLong("1" + bin), number);
                lengths |= 1 << bin.length();
            }
        }
    }

    /** The number of the member with the longest BIN that begins these digits, or {@link Settings#NOBODY}. */
    public int issuerOf(DirectBuffer buffer, int offset, int length) {
        long issuer = Settings.NOBODY;
        long prefix = 1;
        for (int digits = 1; digits <= length && lengths >>> digits != 0; digits++) {
            prefix = prefix * 10 + buffer.getByte(offset + digits - 1) - '0';
            long match = ((lengths >>> digits) & 1) == 0 ? Settings.NOBODY : issuers.get(prefix);
            issuer = match == Settings.NOBODY ? issuer : match;
        }
        return (int) issuer;
    }

    /** Likewise, of a number that may be padded with zeros; {@link Settings#NOBODY} unless it is 1 to 20 digits. */
    public int issuerOf(String number) {
        if (!number.matches("[0-9]{1,20}")) {
            return Settings.NOBODY;
        }
        int issuer = issuerOf(new UnsafeBuffer(number.getBytes(US_ASCII)), 0, number.length());
        return issuer == Settings.NOBODY && number.startsWith("0") ? issuerOf(number.substring(1)) : issuer;
    }
}
