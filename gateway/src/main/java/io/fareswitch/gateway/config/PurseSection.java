package io.fareswitch.gateway.config;

import io.fareswitch.engine.settings.PurseSettings;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.Password;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The {@code [purse]} table. */
final class PurseSection {
    private PurseSection() {}

    static PurseConfiguration read(Section purse, TerminalSections common) {
        InetSocketAddress listen =
                purse.allowing("listen", "terminal", "operator").required("listen", Values::address);
        Set<String> terminals = new HashSet<>();
        List<PurseSettings.Kiosk> kiosks = new ArrayList<>();
        Map<String, ClearKey> masterKeys = new HashMap<>();
        for (Section terminal : purse.tables("terminal")) {
            terminal.allowing("id", "merchant", "member", "tmk", "tmk_under_mmk", "tmk_check");
            String id = TerminalSections.unique(terminal, terminals, Values.matching("[!-~]{8}", "8 ASCII characters"));
            kiosks.add(new PurseSettings.Kiosk(
                    id,
                    terminal.required("merchant", Values.matching("[!-~]{15}", "15 ASCII characters")),
                    common.member(terminal)));
            common.masterKey(terminal).ifPresent(key -> masterKeys.put(id, key));
        }
        Set<String> operators = new TreeSet<>();
        Map<String, Password> passwords = new HashMap<>();
        for (Section operator : purse.tables("operator")) {
            operator.allowing("id", "password", "password_hash");
            // On the wire an id is padded with zeros, so 1 and 01 are one operator.
            String id = TerminalSections.unique(
                    operator,
                    operators,
                    Values.matching("\\p{Alnum}{1,16}", "1 to 16 letters or digits")
                            .andThen(text -> text.replaceFirst("^0+(?=.)", "")));
            common.password(operator, Values.matching("[ -~]{1,16}", "1 to 16 ASCII characters"))
                    .ifPresent(password -> passwords.put(id, password));
        }
        return new PurseConfiguration(listen, new PurseSettings(kiosks, List.copyOf(operators)), masterKeys, passwords);
    }
}
