package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.stream.StreamClient;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.layout.CataloguePage;
import java.net.InetSocketAddress;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "files",
        description = "Send, fetch, list and check files, as a member would.",
        subcommands = {
            FilesPutCommand.class,
            FilesGetCommand.class,
            FilesListCommand.class,
            FilesCheckCommand.class,
            FilesReferencesCommand.class,
            FilesFetchCommand.class,
            FilesPasswordCommand.class,
            FilesCommand.Layouts.class
        })
final class FilesCommand {
    static final ZoneId CHINA = ZoneId.of("Asia/Shanghai");

    /** The options of every command that connects to the centre. */
    static final class ServerOption {
        @Option(
                names = "--server",
                required = true,
                paramLabel = "HOST:PORT",
                converter = Address.class,
                description = "The member's own port for the stream protocol.")
        private InetSocketAddress server;

        @Option(
                names = "--member",
                required = true,
                paramLabel = "ID",
                converter = Institution.class,
                description = "The member's institution code.")
        private String member;

        StreamClient client() {
            return new StreamClient(server, member, FileAccess.Pace.NONE);
        }
    }

    /** The date in a file's name, as YYYYMMDD; else today's. */
    static String dateIn(String name) {
        String date = "20" + name.replaceFirst("^[A-Za-z]+([0-9]{6}).*", "$1");
        return DataDirectory.day(date).isPresent()
                ? date
                : DataDirectory.date((int) LocalDate.now(CHINA).toEpochDay());
    }

    static final class Address implements ITypeConverter<InetSocketAddress> {
        @Override
        public InetSocketAddress convert(String text) {
            Matcher parts = Pattern.compile("\\[?([^\\[\\]]+)]?:([0-9]{1,5})").matcher(text);
            if (!parts.matches() || Integer.parseInt(parts.group(2)) > Character.MAX_VALUE) {
                throw new TypeConversionException("it takes a host and a port, such as 127.0.0.1:7201");
            }
            return new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2)));
        }
    }

    static final class Institution implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            if (!text.matches("[0-9]{8,11}")) {
                throw new TypeConversionException("it takes 8 to 11 digits");
            }
            return text;
        }
    }

    @Command(name = "layouts", description = "Print every file's name, direction and layout, as Markdown.")
    static final class Layouts extends Subcommand {
        @Override
        public Integer call() {
            out().print(CataloguePage.text());
            return 0;
        }
    }
}
