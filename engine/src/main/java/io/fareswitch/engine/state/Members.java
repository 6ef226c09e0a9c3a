package io.fareswitch.engine.state;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Message;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The members, by number, by code and by the cards that they issue. */
public final class Members {
    private final FrameStore frames;
    private final List<Member> byNumber = new ArrayList<>();
    private final Long2ObjectHashMap<Member> byCode = new Long2ObjectHashMap<>();
    /** Keyed by a BIN's digits behind a leading 1, which keeps its length. */
    private final Long2ObjectHashMap<Member> byBin = new Long2ObjectHashMap<>();
    /** Bit n is set if some BIN has n digits. */
    private int binLengths;

    Members(FrameStore frames) {
        this.frames = frames;
    }

    void configure(List<MemberSettings> roster) {
        byBin.clear();
        binLengths = 0;
        for (int number = 0; number < roster.size(); number++) {
            long code = Institution.of(roster.get(number).id());
            if (number == byNumber.size()) {
                byNumber.add(new Member(number, code, frames));
                byCode.put(code, get(number));
            } else if (get(number).code() != code) {
                throw new IllegalStateException("member " + roster.get(number).id() + " has another's number");
            }
            get(number).dualMessage = roster.get(number).dualMessage();
            for (String bin : roster.get(number).bins()) {
                byBin.put(Long.parseLong("1" + bin), get(number));
                binLengths |= 1 << bin.length();
            }
        }
    }

    public int count() {
        return byNumber.size();
    }

    public Member get(int number) {
        return byNumber.get(number);
    }

    public @Nullable Member withCode(long code) {
        return byCode.get(code);
    }

    /** The member with the longest BIN that begins the card number in this field. */
    public @Nullable Member issuerOf(Message message, Field card) {
        Member issuer = null;
        long prefix = 1;
        for (int digits = 1; digits <= message.length(card) && binLengths >>> digits != 0; digits++) {
            prefix = prefix * 10 + message.buffer().getByte(message.offset(card) + digits - 1) - '0';
            Member match = (binLengths >>> digits & 1) == 0 ? null : byBin.get(prefix);
            issuer = match == null ? issuer : match;
        }
        return issuer;
    }
}
