package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.replay.layout.Lists;
import io.fareswitch.replay.layout.Row;
import java.io.IOException;
import java.util.List;

/** What every city gets alike: the blacklist, the cities whose cards are good, and the error codes. */
final class CityLists {
    /** From 000001 on. */
    private static final List<String> ERRORS = List.of("记录格式错误", "重复交易", "卡属地城市未知", "TAC校验错误", "黑名单卡交易", "交易日期超出期限");

    private final Accounts accounts;
    private final Row listing = new Row(Lists.BL);

    /** The latest, since a member that joined after the cutoff began may list a card before the day is reviewed. */
    private List<MemberSettings> members = List.of();

    CityLists(Accounts accounts) {
        this.accounts = accounts;
    }

    void onConfigured(Settings settings) {
        members = settings.members();
    }

    void onListed(ClearingFile file, long card, long time, boolean listed) throws IOException {
        toAll(
                file,
                listing.clear()
                        .put(
                                Lists.BL_CITY,
                                members.get(Card.issuer(card)).files().city())
                        .put(Lists.BL_RELEASED, listed ? 0 : 1)
                        .putCard(Lists.BL_CARD, Card.digits(card))
                        .put(Lists.BL_TIME, time));
    }

    void finish() throws IOException {
        for (int code = 1; code <= ERRORS.size(); code++) {
            toAll(
                    ClearingFile.EC,
                    new Row(Lists.EC).put(Lists.EC_CODE, code).putChinese(Lists.EC_MEANING, ERRORS.get(code - 1)));
        }
        List<String> issuing = members.stream()
                .filter(member -> !member.bins().isEmpty())
                .map(member -> member.files().centreCode())
                .distinct()
                .sorted()
                .toList();
        for (String centre : issuing) {
            toAll(ClearingFile.WL, new Row(Lists.WL).put(Lists.WL_CENTRE, centre));
        }
    }

    private void toAll(ClearingFile file, Row line) throws IOException {
        for (Account account : accounts.active()) {
            account.write(file, line);
        }
    }
}
