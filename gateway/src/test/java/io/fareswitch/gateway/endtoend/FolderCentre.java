package io.fareswitch.gateway.endtoend;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A switch with SFTP and FTP on, at which Shanghai and Nanjing each have a published file. */
record FolderCentre(Path directory, int sftp, int ftp, Fareswitch process) implements AutoCloseable {
    static final String PASSWORD = "open sesame";
    static final String PUBLISHED = "INF20010251B";
    static final String RECORDS = "a record\r\nand another\n".repeat(9000);
    static final String BLACKLIST = "013011\r\n0000000129000000\r\n29000202612210900003104770000000001\r\n";

    static FolderCentre start(Path directory, String files, String shanghai) throws Exception {
        new TwoCities(directory, "process", "5s").configure();
        Path file = directory.resolve("fareswitch.toml");
        String toml = Files.readString(file)
                .replace(
                        "id = \"11002900\"",
                        "id = \"11002900\"\nzip_key_0 = \"00112233445566778899aabbccddeeff\"\n" + shanghai)
                .replace(
                        "id = \"11003010\"",
                        "id = \"11003010\"\nallow = [\"127.0.0.9\"]\npassword = \"" + PASSWORD + "\"");
        Files.writeString(file, toml + "\n[files]\nsftp = \"127.0.0.1:0\"\nftp = \"127.0.0.1:0\"\n" + files);
        Fareswitch process = Fareswitch.run(directory);
        for (String member : List.of(TwoCities.SHANGHAI, TwoCities.NANJING)) {
            Files.writeString(
                    Files.createDirectories(directory.resolve("data/out/" + member + "/20200102"))
                            .resolve(PUBLISHED),
                    RECORDS);
        }

        StringBuilder log = new StringBuilder();
        try (Stream<Path> logs = Files.list(directory.resolve("logs"))) {
            for (Path each : logs.toList()) {
                log.append(Files.readString(each));
            }
        }
        return new FolderCentre(directory, port(log, "SFTP"), port(log, "FTP"), process);
    }

    private static int port(CharSequence log, String protocol) {
        return Integer.parseInt(Pattern.compile(" " + protocol + " listens on .*:(\\d+)")
                .matcher(log)
                .results()
                .findAny()
                .orElseThrow()
                .group(1));
    }

    @Override
    public void close() {
        process.close();
    }
}
