package io.fareswitch.gateway.statistics;

import io.fareswitch.gateway.signing.Pkcs7;
import io.fareswitch.gateway.signing.SigningKey;
import io.fareswitch.replay.clearing.Draft;
import io.fareswitch.replay.statistics.Pisa;
import io.fareswitch.replay.statistics.PisaXml;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A period's messages, by the ZIP files in which they go (JR/T 0217 §5.3.3). */
public record Submission(SortedMap<String, List<Pisa>> packages) {
    public static Submission of(List<Pisa> messages) {
        return new Submission(
                messages.stream().collect(Collectors.groupingBy(Pisa::zipName, TreeMap::new, Collectors.toList())));
    }

    /** ZIP files of the same period and reporter that writing would leave in a directory, beside its own. */
    public List<Path> leftOverIn(Path out) throws IOException {
        String prefix = packages.firstKey().substring(0, packages.firstKey().lastIndexOf('_') + 1);
        try (Stream<Path> files = Files.isDirectory(out) ? Files.list(out) : Stream.empty()) {
            return files.filter(file -> {
                        String name = String.valueOf(file.getFileName());
                        return name.startsWith(prefix) && name.endsWith(".zip") && !packages.containsKey(name);
                    })
                    .sorted()
                    .toList();
        }
    }

    /** Signs each message. The files take their names once all are whole, in place of any that had them. */
    public void write(Path out, SigningKey key) throws IOException {
        try (Draft draft = new Draft(Files.createTempDirectory(Files.createDirectories(out), ".signing-"))) {
            for (Map.Entry<String, List<Pisa>> each : packages.entrySet()) {
                try (ZipOutputStream zip = new ZipOutputStream(
                        new BufferedOutputStream(draft.sink().create(each.getKey())))) {
                    for (Pisa message : each.getValue()) {
                        byte[] signature = Pkcs7.sign(key, message.signingString());
                        zip.putNextEntry(new ZipEntry(message.fileName()));
                        zip.write(
                                PisaXml.write(message.signed(Base64.getEncoder().encodeToString(signature))));
                    }
                }
            }
            draft.sync();
            draft.moveTo(out);
        }
    }
}
