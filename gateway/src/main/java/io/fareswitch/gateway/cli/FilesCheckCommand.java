package io.fareswitch.gateway.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.engine.settings.Settings;
import io.fareswitch.gateway.admin.Json;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.KeySource;
import io.fareswitch.gateway.crypto.MemberKeys;
import io.fareswitch.gateway.exchange.Inbox;
import io.fareswitch.gateway.exchange.Packing;
import io.fareswitch.gateway.exchange.Precheck;
import io.fareswitch.gateway.exchange.UploadName;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Sight;
import io.fareswitch.replay.examination.Upload;
import io.fareswitch.replay.layout.Encodings;
import io.fareswitch.replay.layout.FileCipher;
import io.fareswitch.replay.layout.MalformedFileException;
import io.fareswitch.replay.layout.Trailer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Say what the centre would reject in an upload, and why, without sending it.")
final class FilesCheckCommand extends Subcommand {
    private static final int MAX_KEY_FILE_BYTES = 4096;

    @Parameters(paramLabel = "FILE", description = "Under the name that it will be sent by.")
    private Path file;

    @Option(
            names = "--mmk",
            paramLabel = "FILE",
            description = "Holds the member's master key in hex, to check the MAC.")
    private @Nullable Path masterKey;

    @Option(names = "--zip-key", paramLabel = "FILE", description = "Holds the key of a ZIP in hex.")
    private @Nullable Path zipKey;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The centre's configuration, to check the MAC, the issuers and the TACs.")
    private @Nullable Path config;

    @Option(names = "--member", paramLabel = "ID", description = "With --config, the sender, if the file does not say.")
    private @Nullable String member;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        requireFile(file);
        UploadName name = UploadName.parse(String.valueOf(file.getFileName()));
        if (Files.size(file) > Packing.MAX_BYTES) {
            throw new RefusedException(file + " is over the limit of " + Packing.MAX_BYTES + " bytes for one file");
        }
        Configuration centre = config == null ? null : ConfigurationFile.read(config);
        Receipt receipt;
        Upload upload;
        try (Scratch scratch = new Scratch()) {
            upload = unpacked(name, centre, scratch.folder());
            Settings own = Precheck.settingsFor(name, upload);
            String id = centre == null
                    ? own.members().get(0).id()
                    : senderIn(centre, own.members().get(0).id());
            Upload sent = new Upload(id, upload.name(), upload.type(), upload.content());
            receipt = centre == null
                    ? Precheck.of(sent, own, keysFor(sent), Sight.FILE, FilesCommand.CHINA, scratch.folder())
                    : Precheck.of(
                            sent, centre.settings(), centre.keys(), Sight.SETTINGS, centre.zone(), scratch.folder());
        }
        if (json) {
            out().println(Json.write(receipt));
        } else {
            print(receipt, upload.type());
        }
        return receipt.isAccepted() && receipt.rejected() + receipt.held() == 0 ? 0 : Main.FAILED;
    }

    private void print(Receipt receipt, Upload.Type type) {
        receipt.remarks().forEach(remark -> out().println(receipt.name() + ": " + remark));
        if (receipt.remarks().size() == Receipt.MAX_REMARKS) {
            out().println(receipt.name() + ": only the first " + Receipt.MAX_REMARKS + " remarks are shown");
        }
        out().println(receipt.summary());
        List<String> unchecked = new ArrayList<>();
        if (config == null && masterKey == null && type.isSequential()) {
            unchecked.add("the MAC (give --mmk)");
        }
        if (config == null && (type == Upload.Type.RIDES || type == Upload.Type.CITY_RIDES)) {
            unchecked.add("issuers and TACs");
        }
        unchecked.add("what depends on earlier files");
        if (receipt.isAccepted()) {
            err().println("Not checked: " + String.join(", ", unchecked) + ".");
        }
    }

    private Upload unpacked(UploadName name, @Nullable Configuration centre, Path scratch) throws IOException {
        Path plain = name.compressed() ? scratch.resolve("uncompressed") : file;
        if (name.compressed()) {
            Packing.uncompress(file, plain);
        }
        if (name.zipKey() == UploadName.NO_ZIP) {
            return new Upload("", name.text(), name.type(), () -> Files.newInputStream(plain));
        }
        Optional<String> known = centre == null
                ? Optional.empty()
                : centre.keys().zipPassword(senderIn(centre, name.institution()), name.zipKey());
        String password =
                zipKey == null ? known.orElseThrow(() -> wrongUsage("give --zip-key to open " + file)) : hexIn(zipKey);
        Path inner = scratch.resolve("unzipped");
        return new Upload(
                "",
                name.text(),
                Inbox.typeInZip(Packing.unzip(plain, password, inner)),
                () -> Files.newInputStream(inner));
    }

    private String senderIn(Configuration centre, String named) {
        String wanted = member == null ? named : member;
        List<String> suited = centre.fileAccess().stream()
                .filter(access -> wanted.equals(access.id()) || wanted.equals(access.centreCode()))
                .map(FileAccess::id)
                .toList();
        if (suited.size() != 1) {
            throw wrongUsage(wanted + " is not exactly one member of " + config + "; give --member");
        }
        return suited.get(0);
    }

    /** A key does not say its cipher, so the file's trailer is believed. */
    private KeySource keysFor(Upload upload) throws IOException {
        if (masterKey == null || !upload.type().isSequential()) {
            return new KeySource(Map.of());
        }
        try (InputStream in = Encodings.unmarked(upload.content().open())) {
            Cipher cipher = Trailer.of(in).cipher() == FileCipher.SM4 ? Cipher.SM4 : Cipher.DES;
            return new KeySource(Map.of(
                    upload.member(), new MemberKeys(Map.of(KeyName.MMK, ClearKey.parse(cipher, hexIn(masterKey))))));
        } catch (MalformedFileException e) {
            return new KeySource(Map.of());
        } catch (IllegalArgumentException e) {
            throw wrongUsage("the key in " + masterKey + " " + e.getMessage());
        }
    }

    private static String hexIn(Path keyFile) throws IOException {
        try (InputStream in = Encodings.unmarked(Files.newInputStream(keyFile))) {
            return new String(in.readNBytes(MAX_KEY_FILE_BYTES), ISO_8859_1)
                    .replaceAll("#.*|[\\s\\x1A]", "")
                    .toUpperCase(Locale.ROOT);
        }
    }
}
