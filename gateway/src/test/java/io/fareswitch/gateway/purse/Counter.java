package io.fareswitch.gateway.purse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.card.CardEntry;
import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.card.Cards;
import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.order.CardChange;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.purse.wire.OfflinePurchase;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.demo.Kiosk;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.gateway.terminal.Rig;
import io.fareswitch.replay.clearing.ClearedDay;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of purse terminals share: a centre, and a kiosk of Shanghai's that is signed on. */
abstract class Counter {
    static final String TMK = "5555555555555555AAAAAAAAAAAAAAAA";
    static final String MERCHANT = "290000041110001";
    static final String SHANGHAI_CARD = "3104770000000000001";
    static final String NANJING_CARD = "3104830000000012345";
    static final String OTHER_NANJING_CARD = "3104830000000054321";
    static final String CHENGDU_CARD = "3104990000000000001";
    static final String IDENTITY = "320102199001011234";

    Rig rig;
    Rig.Wire wire;
    Kiosk kiosk;
    final PurseCard card = Rig.card(NANJING_CARD, 1000);

    /** The first text goes in [purse], and the second in the first terminal's table or after it. */
    static String toml(String purse, String more) {
        return """
[purse]
listen = "127.0.0.1:0"
%s
[[purse.operator]]
id = "1"
password = "example"
[[purse.operator]]
id = "2"
role = "cashier"
password = "till"
[[purse.terminal]]
id = "KIOSK002"
merchant = "%2$s"
member = "11003010"
tmk = "%3$s"
[[purse.terminal]]
id = "KIOSK001"
merchant = "%2$s"
member = "11002900"
tmk = "%3$s"
%4$s
""".formatted(purse, MERCHANT, TMK, more);
    }

    @BeforeEach
    void signOn(@TempDir Path directory) {
        rig = new Rig(directory, toml("", ""));
        wire = rig.connect(Protocol.PURSE);
        kiosk = kiosk("KIOSK001");
        approved(kiosk.signOn("1", "example"));
    }

    @AfterEach
    void factsFollowFromEvents() {
        rig.audit();
    }

    Kiosk kiosk(String id) {
        return new Kiosk(id, MERCHANT, TMK, () -> rig.time(), frame -> wire.send(frame));
    }

    void restart(String purse, String more) {
        rig.restart(toml(purse, more));
        wire = rig.connect(Protocol.PURSE);
    }

    void limit(String rows) {
        restart("", "[[purse.card_type]]\ntype = \"01\"\n" + rows);
    }

    static PurseMessage approved(PurseMessage answer) {
        return answered("00", answer);
    }

    static PurseMessage answered(String code, PurseMessage answer) {
        assertThat(Kiosk.code(answer)).isEqualTo(code);
        return answer;
    }

    Kiosk.Attempt askLoad(Operation operation, PurseCard on, long fen) {
        return kiosk.request(operation, on.number(), fen, kiosk.beginLoad(on, fen), Kiosk.FACE);
    }

    Kiosk.Attempt askPurchase(Operation operation, PurseCard on, long fen) {
        return kiosk.request(operation, on.number(), fen, kiosk.beginPurchase(on, fen), Kiosk.FACE);
    }

    Kiosk.Attempt ask(Operation operation) {
        return kiosk.request(operation, card.number(), 0, null, Kiosk.FACE);
    }

    /** The payment that the card has made for this request, as an upload would give it. */
    static OfflinePurchase asUpload(Kiosk.Attempt online, OptionalInt tac) {
        var chip = online.chip();
        return new OfflinePurchase(
                chip.serial(),
                chip.type(),
                chip.sequence(),
                chip.amount(),
                chip.balance() - chip.amount(),
                chip.terminal(),
                chip.nonce(),
                chip.time(),
                tac.orElseThrow());
    }

    /** Writes the card and confirms. */
    PurseMessage complete(PurseCard on, Kiosk.Attempt attempt) {
        approved(attempt.answer());
        OptionalInt tac = kiosk.write(on, attempt);
        assertThat(tac).as("the card takes MAC2").isPresent();
        return approved(kiosk.confirm(attempt, tac));
    }

    PurseMessage confirm(Kiosk.Attempt attempt, String details) {
        approved(attempt.answer());
        return kiosk.send(kiosk.confirmation(attempt, OptionalInt.empty(), details));
    }

    PurseMessage topUp(long fen) {
        return complete(card, kiosk.requestLoad(card, fen));
    }

    /** Field 63 of a sale against a deposit of 20 yuan, to a named holder. */
    static String sale(String number, String flag) {
        String name = new String("张三丰".getBytes(Charset.forName("GB18030")), ISO_8859_1);
        return "29000001" + flag + "14" + "010001" + "0" + number + "20261221" + "20270101" + "Y01"
                + "%-40s%-40s".formatted(IDENTITY, name);
    }

    Kiosk.Attempt askSale() {
        return kiosk.request(Operation.SALE, card.number(), 2000, null, sale(card.number(), "01"));
    }

    void sell() {
        approved(confirm(askSale(), "Y" + Kiosk.FACE + "00002000"));
    }

    CardEntry entry(String number) {
        Cards cards = new Cards(rig.state(), new Tables(rig.state()));
        return cards.find(cards.identify(number));
    }

    List<Long> grey() {
        return new GrantBook(new Tables(rig.state())).allGrey();
    }

    void mark(CardStatus status) {
        assertThat(rig.order(new Order.ChangeCards(List.of(CardChange.of(card.number(), "", status)))))
                .isEmpty();
    }

    /** Closes the day, and requires that Shanghai is owed this by Nanjing. */
    void shanghaiIsOwed(long fen) {
        assertThat(rig.cutoff().positions())
                .extracting(ClearedDay.Position::netFen)
                .containsExactly(fen, -fen, 0L);
    }

    /** Every record's bytes, one character to each. */
    String journal() {
        StringBuilder all = new StringBuilder();
        UnsafeBuffer view = new UnsafeBuffer(new byte[0]);
        for (long segment : rig.storage().segments()) {
            var cursor = rig.storage().open(segment);
            while (cursor.next(view)) {
                byte[] bytes = new byte[view.capacity()];
                view.getBytes(0, bytes);
                all.append(new String(bytes, ISO_8859_1));
            }
        }
        return all.toString();
    }
}
