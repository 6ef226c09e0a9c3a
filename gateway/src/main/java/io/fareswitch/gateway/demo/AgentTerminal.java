package io.fareswitch.gateway.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.gateway.agent.AgentFrame;
import io.fareswitch.gateway.agent.Crc;
import io.fareswitch.gateway.crypto.Password;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/** A simulated top-up machine. Each method gives the result's four characters, such as E000. */
public final class AgentTerminal {
    public static final String DONE = "E000";

    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private final UnaryOperator<byte[]> line;
    private final String terminal;
    private String session = "00000000";
    private Crc crc = Crc.XMODEM;

    /** The centre's answer to B040, with what was asked. */
    public record Granted(String result, PurseCard card, PurseCard.Begun load, long time, int mac2, int number) {}

    /** The line gives the reply's frame for a request's. The terminal is its 12 digits. */
    public AgentTerminal(UnaryOperator<byte[]> line, String terminal) {
        this.line = line;
        this.terminal = terminal;
    }

    /** Over a socket, which has a timeout. */
    public static AgentTerminal on(Socket socket, String terminal) throws IOException {
        return new AgentTerminal(lineOver(socket), terminal);
    }

    public static UnaryOperator<byte[]> lineOver(Socket socket) throws IOException {
        InputStream in = new BufferedInputStream(socket.getInputStream(), 128);
        return request -> {
            try {
                socket.getOutputStream().write(request);
                ByteArrayOutputStream reply = new ByteArrayOutputStream();
                for (int flags = 0; flags < 2; ) {
                    int next = in.read();
                    if (next < 0) {
                        throw new EOFException("the centre closed the link");
                    }
                    reply.write(next);
                    flags += next == 0x7F ? 1 : 0;
                }
                return reply.toByteArray();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    /** In place of XMODEM. */
    public AgentTerminal using(Crc other) {
        crc = other;
        return this;
    }

    /** B001. */
    public String logIn(String operator, String password) {
        String reply = call(0xB001, operator + HEX.formatHex(Password.md5(password.getBytes(UTF_8))) + terminal);
        session = reply.substring(22, 30);
        return resultOf(reply);
    }

    /** Begins a load on the card, and sends B040. The time is YYYYMMDDhhmmss. */
    public Granted apply(PurseCard card, long amountFen, long time) {
        return apply(card, card.beginLoad(amountFen, terminal), time);
    }

    /** Sends B040 for a load that the card has begun. */
    public Granted apply(PurseCard card, PurseCard.Begun load, long time) {
        String reply = call(
                0xB040,
                session + "0000" + HEX.formatHex(card.serial()) + "01" + word(load.amountFen()) + "02" + terminal
                        + HEX.toHexDigits((short) load.sequence()) + time + word(load.balanceFen())
                        + word(load.random()) + word(load.mac1()));
        return new Granted(
                resultOf(reply),
                card,
                load,
                time,
                HexFormat.fromHexDigits(reply, 0, 8),
                HexFormat.fromHexDigits(reply, 8, 16));
    }

    /** B041, with the card's TAC if it was written. */
    public String commit(Granted granted, OptionalInt tac) {
        return resultOf(call(
                0xB041,
                session
                        + HEX.formatHex(granted.card.serial())
                        + terminal
                        + word(granted.number)
                        + HEX.toHexDigits((short) granted.load.sequence())
                        + granted.time
                        + word(granted.load.amountFen())
                        + (tac.isPresent() ? "00" : "01")
                        + word(tac.orElse(0))));
    }

    /** All three steps. */
    public String topUp(PurseCard card, long amountFen, long time) {
        Granted granted = apply(card, amountFen, time);
        if (!granted.result.equals(DONE)) {
            return granted.result;
        }
        OptionalInt tac = card.credit(time, granted.mac2);
        String result = commit(granted, tac);
        return tac.isPresent() ? result : "the card refused MAC2";
    }

    /** As hex. */
    public String session() {
        return session;
    }

    /** Any message, with its data and its reply's in hex. */
    public String call(int type, String data) {
        byte[] wire =
                line.apply(AgentFrame.request(type, HEX.parseHex(data), crc).toWire());
        AgentFrame reply = wire.length < 2 ? null : AgentFrame.parse(ByteBuffer.wrap(wire, 1, wire.length - 2));
        if (reply == null || reply.status() != AgentFrame.NORMAL || reply.crc() != crc.of(reply.data())) {
            throw new IllegalStateException("the centre did not answer " + Integer.toHexString(type) + " normally");
        }
        return HEX.formatHex(reply.data());
    }

    private static String resultOf(String reply) {
        return reply.substring(reply.length() - DONE.length());
    }

    private static String word(long value) {
        return HEX.toHexDigits((int) value);
    }
}
