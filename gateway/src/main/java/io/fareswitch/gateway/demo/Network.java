package io.fareswitch.gateway.demo;

import io.fareswitch.gateway.keystore.KeyStore;
import io.fareswitch.gateway.keystore.Passphrase;
import io.fareswitch.gateway.signing.SigningKey;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Objects;

/** What the cities have agreed with the centre, and the configuration file that says so. */
final class Network {
    static final String CENTRE = "00010000";
    static final ZoneId ZONE = ZoneId.of("Asia/Shanghai");
    static final int ISSUER_TIMEOUT_S = 3;
    static final int INTERCHANGE_BASIS_POINTS = 75;
    static final int SERVICE_BASIS_POINTS = 25;

    private static final String HEAD =
            """
            # The network of "fareswitch demo". To start it again: fareswitch run --config <this file>

            [centre]
            id = "%s"
            environment = "test"        # allows the clear keys below
            zone = "%s"
            data = "."
            admin = "127.0.0.1:0"       # port 0 takes any free port

            [keys]
            store = "keys.store"        # holds the key that signs manifests and statistics
            passphrase_file = "keys.passphrase"

            [journal]
            durability = "disk"

            [timing]
            cutoff = "manual"
            cutoff_window = "200ms"
            issuer_timeout = "%ss"

            [[fee]]
            transaction = "purchase"
            interchange = "0.%s%%"       # the acquirer pays the issuer
            acquirer_service = "0.%5$s%%"  # each pays the centre
            issuer_service = "0.%5$s%%"

            [[fee]]
            transaction = "offline-purchase"
            interchange = "0.%4$s%%"
            acquirer_service = "0.%5$s%%"
            issuer_service = "0.%5$s%%"
            """.formatted(CENTRE, ZONE, ISSUER_TIMEOUT_S, INTERCHANGE_BASIS_POINTS, SERVICE_BASIS_POINTS);

    private static final String STATISTICS = "statistics.toml";

    private Network() {}

    /** Writes the settings and a signing key into a data directory, and returns the configuration's path. */
    static Path configure(Path data) throws IOException {
        SigningKey key = SigningKey.generate(CENTRE, Instant.now());
        new KeyStore(data.resolve("keys.store"), Passphrase.create(data.resolve("keys.passphrase")))
                .updateSigningKey(none -> key);
        Files.writeString(data.resolve(Demo.CERTIFICATE), key.certificate().pem());
        StringBuilder toml = new StringBuilder(HEAD);
        for (City city : City.values()) {
            toml.append("""

                    [[member]]
                    id = "%s"
                    name = "%s"
                    city = "%s"
                    online = "127.0.0.1:0"
                    files = "127.0.0.1:0"
                    bins = ["%s"]
                    cipher = "%s"
                    mak = "%s"
                    mmk = "%s"
                    card_tac_key = "%s"
                    card_load_key = "%s"
                    """.formatted(
                            city.id(),
                            city.operator,
                            city.code,
                            city.bin,
                            city.cipher,
                            city.macKey,
                            city.key(1),
                            city.key(2),
                            city.key(3)));
        }
        toml.append(TopUps.SETTINGS);
        try (InputStream example = Objects.requireNonNull(Network.class.getResourceAsStream(STATISTICS))) {
            Files.copy(example, data.resolve(STATISTICS));
        }
        return Files.writeString(data.resolve("fareswitch.toml"), toml, StandardOpenOption.CREATE_NEW);
    }
}
