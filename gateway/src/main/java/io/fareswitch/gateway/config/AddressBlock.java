package io.fareswitch.gateway.config;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Pattern;

/** An IP address, or a CIDR block of them. */
public record AddressBlock(InetAddress network, int prefixBits) {
    private static final Pattern IPV4 = Pattern.compile("((25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(?!$)|$)){4}");
    private static final Pattern IPV6 = Pattern.compile("[0-9a-fA-F:.]*:[0-9a-fA-F:.]*");

    static AddressBlock parse(String text) {
        String[] parts = text.split("/", 2);
        InetAddress network = literal(parts[0]);
        int bits = network.getAddress().length * Byte.SIZE;
        if (parts.length == 2 && !(parts[1].matches("\\d{1,3}") && Integer.parseInt(parts[1]) <= bits)) {
            throw new IllegalArgumentException("must have a prefix of 0 to " + bits + " bits after the slash");
        }
        return new AddressBlock(network, parts.length == 2 ? Integer.parseInt(parts[1]) : bits);
    }

    /** Never asks a name server: the switch contacts nobody. */
    static InetAddress literal(String text) {
        if (text.equals("localhost")) {
            return InetAddress.getLoopbackAddress();
        }
        try {
            if (IPV4.matcher(text).matches()) {
                return InetAddress.getByName(text);
            }
            if (IPV6.matcher(text).matches()) {
                return InetAddress.getByName("[" + text + "]");
            }
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("is not a valid IPv6 address", e);
        }
        throw new IllegalArgumentException("must use an IP address, such as 127.0.0.1");
    }

    public boolean contains(InetAddress address) {
        byte[] ours = network.getAddress();
        byte[] theirs = address.getAddress();
        int hostBits = ours.length * Byte.SIZE - prefixBits;
        return ours.length == theirs.length
                && new BigInteger(1, ours).xor(new BigInteger(1, theirs)).bitLength() <= hostBits;
    }
}
