package io.fareswitch.gateway.config;

import io.fareswitch.engine.purse.wire.HeaderRequest;
import io.fareswitch.engine.settings.PurseSettings;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.Password;
import io.fareswitch.gateway.crypto.TerminalKeys;
import java.net.InetSocketAddress;
import java.security.PublicKey;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The {@code [purse]} table. */
final class PurseSection {
    /** By the digit that the header gives each. The centre asks for parameters by itself. */
    private static final Map<String, HeaderRequest> ASKS = Map.of(
            "nothing",
            HeaderRequest.NONE,
            "status",
            HeaderRequest.UPLOAD_STATUS,
            "sign-on",
            HeaderRequest.SIGN_ON,
            "public-keys",
            HeaderRequest.UPDATE_PUBLIC_KEYS,
            "tms",
            HeaderRequest.DOWNLOAD_TMS_PARAMETERS);

    private PurseSection() {}

    static PurseConfiguration read(Section purse, TerminalSections common) {
        InetSocketAddress listen = purse.allowing(
                        "listen",
                        "key_layout",
                        "mac",
                        "return_fee",
                        "dead_card_wait_days",
                        "terminal",
                        "operator",
                        "card_type",
                        "parameters")
                .required("listen", Values::address);
        Set<String> taken = new HashSet<>();
        Map<String, PurseSettings.Kiosk> kiosks = new HashMap<>();
        Map<String, ClearKey> masterKeys = new HashMap<>();
        Map<String, PublicKey> publicKeys = new HashMap<>();
        for (Section terminal : purse.tables("terminal")) {
            terminal.allowing(
                    "id", "merchant", "member", "name", "ask", "tmk", "tmk_under_mmk", "tmk_check", "public_key");
            String id = TerminalSections.unique(terminal, taken, Values.matching("[!-~]{8}", "8 ASCII characters"));
            kiosks.put(id, kiosk(id, terminal, common));
            common.masterKey(terminal).ifPresent(key -> masterKeys.put(id, key));
            if (terminal.has("public_key")) {
                publicKeys.put(id, terminal.required("public_key", TerminalKeys::publicKey));
            }
        }
        taken.clear();
        Map<String, PurseSettings.Operator> operators = new HashMap<>();
        Map<String, Password> passwords = new HashMap<>();
        for (Section operator : purse.tables("operator")) {
            operator.allowing("id", "role", "password", "password_hash");
            String id = TerminalSections.unique(
                    operator,
                    taken,
                    Values.matching("\\p{Alnum}{1,16}", "1 to 16 letters or digits")
                            .andThen(PurseSettings.Operator::unpadded));
            operators.put(id, new PurseSettings.Operator(id, is(operator, "role", "administrator", "cashier")));
            common.password(operator, Values.matching("[ -~]{1,16}", "1 to 16 ASCII characters"))
                    .ifPresent(password -> passwords.put(id, password));
        }
        PurseSettings.Rules rules = new PurseSettings.Rules(
                !is(purse, "mac", "standard", "all"),
                purse.optional("return_fee", "0", Values::fen),
                purse.count("dead_card_wait_days", 7, 999));
        PurseSettings settings = new PurseSettings(
                kiosks,
                operators,
                PurseParameterSections.cardTypes(purse),
                PurseParameterSections.parameters(purse.table("parameters")),
                rules);
        return new PurseConfiguration(
                listen, settings, is(purse, "key_layout", "padded", "jtt"), masterKeys, publicKeys, passwords);
    }

    private static PurseSettings.Kiosk kiosk(String id, Section terminal, TerminalSections common) {
        String ask = terminal.optional("ask", "nothing", Values.oneOf(List.copyOf(new TreeSet<>(ASKS.keySet()))));
        return new PurseSettings.Kiosk(
                id,
                terminal.required("merchant", Values.matching("[!-~]{15}", "15 ASCII characters")),
                common.member(terminal),
                ASKS.getOrDefault(ask, HeaderRequest.NONE).digit(),
                terminal.optional("name", "Kiosk", PurseParameterSections::name));
    }

    /** Whether a key that has two choices has the usual one. */
    private static boolean is(Section section, String key, String usual, String other) {
        return section.optional(key, usual, Values.oneOf(List.of(usual, other))).equals(usual);
    }
}
