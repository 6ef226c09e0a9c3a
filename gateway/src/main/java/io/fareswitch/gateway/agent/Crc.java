package io.fareswitch.gateway.agent;

import java.util.Locale;

/** The CRC-16s that a terminal may mean, since the standard names none. */
public enum Crc {
    XMODEM(0x1021, 0, false),
    CCITT_FALSE(0x1021, 0xFFFF, false),
    KERMIT(0x1021, 0, true),
    ARC(0x8005, 0, true),
    MODBUS(0x8005, 0xFFFF, true);

    private final int polynomial;
    private final int initial;
    private final boolean reflected;

    Crc(int polynomial, int initial, boolean reflected) {
        this.polynomial = polynomial;
        this.initial = initial;
        this.reflected = reflected;
    }

    public int of(byte[] data) {
        int crc = initial;
        for (byte next : data) {
            crc ^= (reflected ? Integer.reverse(next) >>> 24 : next & 0xFF) << Byte.SIZE;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = ((crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : polynomial)) & 0xFFFF;
            }
        }
        return reflected ? Integer.reverse(crc) >>> Short.SIZE : crc;
    }

    /** As the configuration writes it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
