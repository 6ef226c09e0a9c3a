package io.fareswitch.gateway.keys;

import static io.fareswitch.gateway.keys.Party.hex;
import static io.fareswitch.gateway.keys.Party.with;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.admin.AdminClient;
import io.fareswitch.gateway.admin.Operations;
import io.fareswitch.gateway.admin.WorkingKey;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.journal.JournalReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A whole switch, with members on sockets and an operator on the admin port. */
@Timeout(120)
class KeyOperationsTest {
    private final Party shanghai = new Party("11002900", false);
    private final Party nanjing = new Party("11003010", true);
    private final Map<Party, Socket> sockets = new HashMap<>();

    @TempDir
    Path directory;

    private Configuration configuration;
    private Switch running;
    private Operations operator;

    @AfterEach
    void stop() {
        CloseHelper.closeAll(sockets.values());
        CloseHelper.close(running);
    }

    @Test
    void anOrderedResetReturnsTheCheckValueThatTheMemberSees() throws IOException {
        start("1m", nanjing);

        nanjing.mak = reset(nanjing, KeyUse.MAC);

        assertThat(operator.workingKeys())
                .contains(
                        new WorkingKey(nanjing.id, "mac", "SM4", hex(nanjing.checkValue(nanjing.mak)), 1, false),
                        new WorkingKey(nanjing.id, "pin", "SM4", hex(nanjing.checkValue(nanjing.pik)), 0, false));
    }

    @Test
    void anOrderThatCannotBeCarriedOutSaysWhy() throws IOException {
        shanghai.mmk = null;
        start("1m");
        assertThatThrownBy(() -> operator.resetKey("99999999", KeyUse.MAC)).hasMessageContaining("no member 99999999");
        assertThatThrownBy(() -> operator.resetKey(shanghai.id, KeyUse.MAC)).hasMessageContaining("no master key");
        assertThatThrownBy(() -> operator.resetKey(nanjing.id, KeyUse.MAC)).hasMessageContaining("no link up");

        join(nanjing);
        CompletableFuture<WorkingKey> order = order(nanjing, KeyUse.PIN);
        send(nanjing, Party.answer(receive(nanjing), "A7"));
        assertThatThrownBy(order::join).hasMessageContaining("refused the new key; the old one stays");
    }

    @Test
    void waitingOrdersLeaveTheAdminPortFree() throws IOException {
        start("1m", nanjing);
        CompletableFuture<WorkingKey> mac = order(nanjing, KeyUse.MAC);
        Map<Integer, String> macOffer = receive(nanjing);
        CompletableFuture<WorkingKey> pin = order(nanjing, KeyUse.PIN);
        Map<Integer, String> pinOffer = receive(nanjing);

        assertThatThrownBy(() -> operator.resetKey(nanjing.id, KeyUse.MAC))
                .hasMessageContaining("2 resets are waiting");

        send(nanjing, nanjing.acceptance(pinOffer));
        send(nanjing, nanjing.acceptance(macOffer));
        assertThat(List.of(mac.join().use(), pin.join().use())).containsExactly("mac", "pin");
    }

    @Test
    void anUnansweredOrderEndsAtTheIssuerTimeout() throws IOException {
        start("100ms", nanjing);

        assertThatThrownBy(() -> operator.resetKey(nanjing.id, KeyUse.MAC)).hasMessageContaining("has not answered");

        assertThat(operator.workingKeys())
                .contains(new WorkingKey(nanjing.id, "mac", "SM4", hex(nanjing.checkValue(nanjing.mak)), 0, true));
    }

    @Test
    void noPinTrackOrClearKeyReachesTheJournalOrTheLog() throws IOException {
        PrintStream standardError = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        List<String> secrets;
        System.setErr(new PrintStream(log, true, ISO_8859_1));
        try {
            start("1m", shanghai, nanjing);
            secrets = tradeWithSecrets();
            running.close();
        } finally {
            System.setErr(standardError);
        }

        StringBuilder journal = new StringBuilder();
        new JournalReader(configuration.data().storage()).read(1, (sequence, buffer, offset, length) -> {
            byte[] record = new byte[length];
            buffer.getBytes(offset, record);
            journal.append(new String(record, ISO_8859_1));
            return true;
        });
        assertThat(journal).contains("GATE0001");
        String kept = journal + log.toString(ISO_8859_1);
        for (String secret : secrets) {
            // Numbers are journalled with their lowest byte first.
            String reversed =
                    new StringBuilder(secret.substring(0, 8)).reverse().toString();
            List<String> forms =
                    List.of(secret, reversed, hex(secret), hex(secret).toLowerCase(Locale.ROOT));
            assertThat(forms.stream().filter(kept::contains).map(Party::hex)).isEmpty();
        }
    }

    /** Resets every key, then sends each secret in a purchase, a decline, a stored advice and a malformed frame. */
    private List<String> tradeWithSecrets() throws IOException {
        String pin = "97531864";
        Map<Integer, String> tracks =
                Map.of(35, "7777123456789=2812", 36, "99887766554433=1", 45, "B5555^HOLDER/A^2812");
        List<String> secrets = new ArrayList<>(tracks.values());
        secrets.add(pin);
        for (Party party : List.of(shanghai, nanjing)) {
            secrets.addAll(List.of(party.mmk, party.mak, party.pik));
            party.mak = reset(party, KeyUse.MAC);
            party.pik = reset(party, KeyUse.PIN);
            secrets.addAll(List.of(party.mak, party.pik));
        }
        for (Party acquirer : List.of(shanghai, nanjing)) {
            Party issuer = acquirer == shanghai ? nanjing : shanghai;
            for (Party holder : List.of(acquirer, issuer)) {
                secrets.add(holder.clearPinBlock(pin, issuer.card()));
                secrets.add(holder.pinFields(pin, issuer.card())
                        .get(holder.sm4 ? 63 : 52)
                        .replace("SM016", ""));
            }
            for (String type : List.of("0200", "0220")) {
                Map<Integer, String> kind = Map.of(0, type, 3, type.equals("0200") ? "000000" : "200000");
                send(acquirer, with(with(acquirer.purchase(issuer, pin), tracks), kind));
                send(issuer, Party.answer(receive(issuer), "00"));
                assertThat(receive(acquirer)).containsEntry(39, "00");
            }
            send(acquirer, with(with(acquirer.purchase(issuer, pin), tracks), Map.of(128, "00000000")));
            assertThat(receive(acquirer)).containsEntry(39, "A0");
            send(acquirer, with(with(acquirer.purchase(issuer, pin), tracks), Map.of(4, "not a number")));
            assertThat(receive(acquirer)).containsEntry(-1, "10045");
        }
        return secrets;
    }

    private void start(String issuerTimeout, Party... joining) throws IOException {
        configuration = ConfigurationFile.read(Centre.configure(
                directory.resolve("fareswitch.toml"), "issuer_timeout = \"" + issuerTimeout + "\"", shanghai, nanjing));
        running = Switch.start(configuration);
        operator = new AdminClient(configuration.data());
        for (Party party : joining) {
            join(party);
        }
    }

    private void join(Party party) throws IOException {
        Socket socket = new Socket();
        sockets.put(party, socket);
        socket.connect(running.addressOf(party.id));
        socket.setSoTimeout(60_000);
        send(party, party.notice("001"));
        assertThat(receive(party)).containsEntry(39, "00");
    }

    private String reset(Party party, KeyUse use) throws IOException {
        CompletableFuture<WorkingKey> order = order(party, use);
        Map<Integer, String> offer = receive(party);
        send(party, party.acceptance(offer));
        assertThat(order.join().checkValue()).isEqualTo(hex(party.checkValue(party.keyIn(offer))));
        return party.keyIn(offer);
    }

    private CompletableFuture<WorkingKey> order(Party party, KeyUse use) {
        return CompletableFuture.supplyAsync(() -> operator.resetKey(party.id, use), work -> new Thread(work).start());
    }

    private void send(Party party, Map<Integer, String> message) throws IOException {
        String frame = new String(party.encode(message), ISO_8859_1);
        sockets.get(party).getOutputStream().write(("%04d".formatted(frame.length()) + frame).getBytes(ISO_8859_1));
    }

    private Map<Integer, String> receive(Party party) throws IOException {
        int length =
                Integer.parseInt(new String(sockets.get(party).getInputStream().readNBytes(4), ISO_8859_1));
        return Party.decode(sockets.get(party).getInputStream().readNBytes(length));
    }
}
