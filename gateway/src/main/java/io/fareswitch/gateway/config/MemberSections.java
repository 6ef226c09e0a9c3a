package io.fareswitch.gateway.config;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.Dialect;
import io.fareswitch.engine.settings.FileSettings;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code [[member]]} tables, checked one by one and against each other. */
final class MemberSections {
    private static final List<String> KEYS =
            List.of("id", "name", "city", "bins", "dialect", "messages", "subscriptions", TlsSection.MEMBER_KEY);
    private static final int MAX_BINS = 10_000;

    private final List<MemberSettings> settings = new ArrayList<>();
    private final List<MemberConfiguration> configurations = new ArrayList<>();
    private final List<FileAccess> fileAccess = new ArrayList<>();

    /** Who has each thing that only one may have. */
    private final Map<String, String> owners = new HashMap<>();

    private int bins;

    MemberSections(Section root, String centre, InetSocketAddress admin) {
        owners.put("code " + Long.parseLong(centre), "the centre");
        owners.put("address " + admin, "the admin port");
        List<Section> members = root.tables("member");
        if (members.isEmpty() || members.size() > Settings.MAX_MEMBERS) {
            throw root.error("member", "must be given from 1 to " + Settings.MAX_MEMBERS + " times, as [[member]]");
        }
        members.forEach(this::add);
    }

    List<MemberSettings> settings() {
        return settings;
    }

    List<MemberConfiguration> configurations() {
        return List.copyOf(configurations);
    }

    List<FileAccess> fileAccess() {
        return List.copyOf(fileAccess);
    }

    private void add(Section member) {
        member.allowing(Stream.of(
                        KEYS,
                        LinkSettings.MEMBER_KEYS,
                        FileAccessSettings.MEMBER_KEYS,
                        FolderSettings.MEMBER_KEYS,
                        KeySettings.MEMBER_KEYS)
                .flatMap(List::stream)
                .toArray(String[]::new));
        String id = member.required("id", ConfigurationFile.INSTITUTION);
        claim(member, "id", "code " + Long.parseLong(id));
        MemberConfiguration links = LinkSettings.read(id, member);
        claimPort(member, "online", links.online());
        List<String> prefixes = member.list("bins", Values.digits(1, MemberSettings.MAX_BIN_DIGITS));
        prefixes.forEach(bin -> claim(member, "bins", "BIN " + bin));
        bins += prefixes.size();
        if (bins > MAX_BINS) {
            throw member.error("bins", "takes the network over its limit of " + MAX_BINS + " BINs");
        }

        boolean dualMessage = member.optional("messages", "single", Values.oneOf(List.of("single", "dual")))
                .equals("dual");
        settings.add(new MemberSettings(
                id,
                member.optional("name", id, Values::label),
                prefixes,
                true,
                dualMessage,
                files(member, FileSettings.usual(id, dualMessage))));
        configurations.add(links);
        FileAccess files = FileAccessSettings.read(member, settings.get(settings.size() - 1), links);
        claimPort(member, "files", files.stream());
        claimPort(member, "city_files", files.city());
        fileAccess.add(files);
    }

    private void claimPort(Section member, String key, @Nullable InetSocketAddress address) {
        if (address != null && address.getPort() != 0) {
            claim(member, key, "address " + address);
        }
    }

    private static FileSettings files(Section member, FileSettings usual) {
        String dialect = member.optional("dialect", "jtt", Values.oneOf(List.of("jtt", "cup")));
        List<String> names =
                Stream.of(ClearingFile.values()).map(ClearingFile::name).toList();
        return new FileSettings(
                member.optional("city", usual.city(), Values.digits(4, 4)),
                Dialect.valueOf(dialect.toUpperCase(Locale.ROOT)),
                member.has("subscriptions")
                        ? member.list("subscriptions", Values.oneOf(names).andThen(ClearingFile::valueOf))
                        : usual.subscriptions());
    }

    private void claim(Section member, String key, String thing) {
        String owner = owners.putIfAbsent(thing, "the member at line " + member.lineOf("id"));
        if (owner != null) {
            throw member.error(key, "is taken by " + owner + (key.equals("bins") ? ": " + thing : ""));
        }
    }
}
