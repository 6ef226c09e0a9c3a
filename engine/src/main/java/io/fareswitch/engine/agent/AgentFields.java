package io.fareswitch.engine.agent;

import java.nio.ByteBuffer;
import java.util.HexFormat;

/** Takes the fields of a request's data in order. Numbers are big-endian. */
final class AgentFields {
    private final ByteBuffer data;

    AgentFields(byte[] data) {
        this.data = ByteBuffer.wrap(data);
    }

    AgentFields skip(int bytes) {
        data.position(data.position() + bytes);
        return this;
    }

    String hex(int bytes) {
        int start = data.position();
        skip(bytes);
        return HexFormat.of().formatHex(data.array(), start, start + bytes);
    }

    String digits(int bytes) {
        String digits = hex(bytes);
        if (digits.chars().anyMatch(digit -> digit > '9')) {
            throw new IllegalArgumentException("the field at offset " + (data.position() - bytes) + " is not BCD");
        }
        return digits;
    }

    long decimal(int bytes) {
        return Long.parseLong(digits(bytes));
    }

    long unsigned(int bytes) {
        return Long.parseLong(hex(bytes), 16);
    }

    /** A card's serial number, without the zeros that pad it. */
    String serial() {
        return digits(10).replaceFirst("^0+(?=.)", "");
    }
}
