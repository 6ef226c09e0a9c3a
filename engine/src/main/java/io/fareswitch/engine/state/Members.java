package io.fareswitch.engine.state;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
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

    private Bins bins = new Bins(List.of());

    Members(FrameStore frames) {
        this.frames = frames;
    }

    void configure(List<MemberSettings> roster) {
        bins = new Bins(roster);
        for (int number = 0; number < roster.size(); number++) {
            long code = Institution.of(roster.get(number).id());
            if (number == byNumber.size()) {
                byNumber.add(new Member(number, code, frames));
                byCode.put(code, get(number));
            } else if (get(number).code() != code) {
                throw new IllegalStateException("member " + roster.get(number).id() + " has another's number");
            }
            get(number).dualMessage = roster.get(number).dualMessage();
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
        int issuer = bins.issuerOf(message.buffer(), message.offset(card), message.length(card));
        return issuer == Settings.NOBODY ? null : get(issuer);
    }

    public Bins bins() {
        return bins;
    }
}
