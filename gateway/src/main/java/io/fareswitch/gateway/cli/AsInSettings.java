package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.config.Values;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Function;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** An option's value, written as the configuration file would have it. */
abstract class AsInSettings<T> implements ITypeConverter<T> {
    private final Function<String, T> parser;

    AsInSettings(Function<String, T> parser) {
        this.parser = parser;
    }

    @Override
    public T convert(String text) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException("it " + e.getMessage());
        }
    }

    /** Such as 127.0.0.1:7101. */
    static final class Address extends AsInSettings<InetSocketAddress> {
        Address() {
            super(Values::address);
        }
    }

    /** Such as 30s. */
    static final class Time extends AsInSettings<Duration> {
        Time() {
            super(Values::duration);
        }
    }

    /** Yuan, as fen. */
    static final class Amount extends AsInSettings<Long> {
        Amount() {
            super(Values::fen);
        }
    }
}
