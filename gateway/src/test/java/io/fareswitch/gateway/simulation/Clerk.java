package io.fareswitch.gateway.simulation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.engine.state.Days;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.publishing.FileSeals;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.clearing.Clearing;
import io.fareswitch.replay.examination.Examiner;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Publishes closed days in the publisher's order: review, clear into a draft, journal its digests, release it. */
final class Clerk {
    private final World world;
    private final Centre centre;
    private final SortedMap<Integer, SortedMap<String, String>> drafts = new TreeMap<>();
    private final SortedMap<Integer, SortedMap<String, String>> published = new TreeMap<>();
    private FileSeals seals;
    private int inHand;

    Clerk(World world, Centre centre) {
        this.world = world;
        this.centre = centre;
    }

    /** By day, then by path. Each character is a byte. */
    SortedMap<Integer, SortedMap<String, String>> published() {
        return published;
    }

    void onStarted(SecurityModule keys) {
        seals = new FileSeals(centre.state().settings(), keys);
        inHand = 0;
    }

    void onBatchDone() {
        Days days = centre.state().days();
        published.putAll(drafts.headMap(days.lastPublished() + 1));
        int day = days.lastPublished() + 1;
        if (day <= days.lastClosed() && day != inHand) {
            inHand = day;
            centre.later(world.aWhileNs(), () -> centre.office().order(examiner -> publish(examiner, day), () -> {}));
        }
    }

    private void publish(Examiner examiner, int day) throws IOException {
        examiner.reviewClosedDays();
        SortedMap<String, String> files = new TreeMap<>();
        Publication publication = clear(day, files);
        drafts.put(day, files);
        Crash.perhaps(world, Fault.CRASH_BEFORE_PUBLICATION);
        centre.submit(event -> event.filesBuilt(publication));
    }

    /** Checks that a day cleared afresh has the very bytes that were published, if they were. */
    void compareWith(Publication rebuilt) {
        SortedMap<String, String> files = published.get(rebuilt.day());
        if (files != null) {
            Check.REPLAY.require(
                    files.size()
                            == rebuilt.files().stream()
                                    .mapToInt(Publication.Entry::parts)
                                    .sum(),
                    () -> "other files: " + rebuilt);
            for (Publication.Entry entry : rebuilt.files()) {
                String digest = sha256(String.join(
                        "",
                        files.tailMap(entry.path()).values().stream()
                                .limit(entry.parts())
                                .toList()));
                Check.REPLAY.require(digest.equals(entry.sha256()), () -> entry.path() + " has other bytes");
            }
        }
    }

    private static String sha256(String file) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(file.getBytes(ISO_8859_1)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private Publication clear(int day, Map<String, String> files) {
        Map<String, ByteArrayOutputStream> outputs = new HashMap<>();
        try {
            ClearedDay cleared = new Clearing(centre.disk)
                    .clear(
                            day,
                            path -> {
                                Crash.perhaps(world, Fault.CRASH_IN_CLEARING);
                                return outputs.computeIfAbsent(path, first -> new ByteArrayOutputStream());
                            },
                            seals);
            outputs.forEach((path, output) -> files.put(path, output.toString(ISO_8859_1)));
            return cleared.publication();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
