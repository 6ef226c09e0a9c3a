package io.fareswitch.gateway.demo;

import io.fareswitch.engine.purse.PurseCall;
import io.fareswitch.engine.purse.wire.ChipRequest;
import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.NetworkCodes;
import io.fareswitch.engine.purse.wire.OfflinePurchase;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseCodec;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.purse.wire.Totals;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.TerminalKeys;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A simulated purse terminal of JT/T §7. Its line takes a frame, with its length, and gives the answer's, or nothing if
 * the link was cut.
 */
public final class Kiosk {
    /** The number under which cards know it. */
    public static final String PSAM = "290000000001";
    /** City, type, subtype and expiry of an ordinary card. */
    public static final String FACE = "2900010020991231";

    private final String id;
    private final String merchant;
    private final TerminalKeys keys;
    private final LongSupplier time;
    private UnaryOperator<byte[]> line;
    private byte[] macKey = new byte[0];
    private String operator = "0".repeat(16);
    private int batch;
    private int trace;
    private int purchases;

    /**
     * An operation that has been asked for.
     *
     * @param chip what the card said, if it had a part
     * @param answer null if none came
     */
    public record Attempt(
            PurseMessage request,
            @Nullable ChipRequest chip,
            @Nullable PurseMessage answer) {
        /** The response code; empty if no answer came. */
        public String code() {
            return Kiosk.code(answer);
        }

        public boolean isApproved() {
            return code().equals("00");
        }
    }

    /** The master key is in hex, and the time is YYYYMMDDhhmmss. */
    public Kiosk(String id, String merchant, String masterKey, LongSupplier time, UnaryOperator<byte[]> line) {
        this.id = id;
        this.merchant = merchant;
        this.time = time;
        this.line = line;
        keys = new TerminalKeys(ClearKey.parse(Cipher.DES, masterKey));
    }

    /** A line over a socket, which has a timeout. */
    public static UnaryOperator<byte[]> lineOver(Socket socket) {
        return request -> {
            try {
                socket.getOutputStream().write(request);
                DataInputStream in = new DataInputStream(socket.getInputStream());
                byte[] answer = new byte[in.readUnsignedShort()];
                in.readFully(answer);
                return PurseCodec.framed(answer);
            } catch (IOException e) {
                throw new UncheckedIOException("a kiosk lost its link to the centre", e);
            }
        };
    }

    /** Of an answer; empty if none came. */
    public static String code(@Nullable PurseMessage answer) {
        return answer == null ? "" : answer.get(PurseField.RESPONSE);
    }

    /** Goes on over a new link, with the same keys. */
    public void reconnect(UnaryOperator<byte[]> newLine) {
        line = newLine;
    }

    /** As a terminal that has been in use before. */
    public Kiosk after(int lastTrace) {
        trace = lastTrace;
        return this;
    }

    public int batch() {
        return batch;
    }

    public @Nullable PurseMessage signOn(String operatorId, String password) {
        String padded = Columns.zeroPadded(operatorId, 16);
        PurseMessage answer = send(message(PurseMessage.MANAGEMENT, NetworkCodes.SIGN_ON)
                .put(PurseField.DETAILS, padded + Columns.spacePadded(keys.encrypt(password), 128)));
        if (answer != null && code(answer).equals("00")) {
            operator = padded;
            batch = answer.batch();
            macKey = PurseCall.macKeyIn(answer.bytes(PurseField.PARAMETERS));
        }
        return answer;
    }

    public @Nullable PurseMessage signOff() {
        return send(message(PurseMessage.SIGN_OFF, NetworkCodes.SIGN_OFF)
                .put(PurseField.DETAILS, Columns.spacePadded(PSAM, 16) + operator));
    }

    /** Asks, writes the card and confirms. Gives the last response code. */
    public String topUp(PurseCard card, long fen) {
        Attempt attempt = requestLoad(card, fen);
        if (!attempt.isApproved()) {
            return attempt.code();
        }
        OptionalInt tac = write(card, attempt);
        String code = code(confirm(attempt, tac));
        return tac.isPresent() ? code : "the card refused MAC2";
    }

    /** Asks to top the card up. */
    public Attempt requestLoad(PurseCard card, long fen) {
        return request(Operation.TOP_UP, card.number(), fen, beginLoad(card, fen), FACE);
    }

    public ChipRequest beginLoad(PurseCard card, long amount) {
        PurseCard.Begun load = card.beginLoad(amount, PSAM);
        return chip(
                card,
                amount,
                load.random(),
                load.sequence(),
                card.isPass() ? ChipRequest.PASS_LOAD : ChipRequest.LOAD,
                load.mac1());
    }

    public ChipRequest beginPurchase(PurseCard card, long amount) {
        return chip(
                card,
                amount,
                ++purchases,
                card.rideSequence(),
                card.isPass() ? ChipRequest.PASS_PURCHASE : ChipRequest.PURCHASE,
                0);
    }

    /** The details are field 63, from behind the operator. */
    public Attempt request(Operation operation, String number, long fen, @Nullable ChipRequest chip, String details) {
        PurseMessage request =
                operation(Operation.processingCode(Operation.REQUEST, operation.code()), number, fen, details);
        if (chip != null) {
            request.put(PurseField.PURSE, chip.bytes());
        }
        return new Attempt(request, chip, send(request));
    }

    /** Carries out an approved load or purchase on the card. Gives its TAC, or nothing if the card refuses MAC2. */
    public OptionalInt write(PurseCard card, Attempt approved) {
        ChipRequest chip = Objects.requireNonNull(approved.chip);
        if (chip.isLoad()) {
            return card.credit(
                    chip.time(),
                    ChipRequest.cryptogram(
                            "RP", Objects.requireNonNull(approved.answer).bytes(PurseField.PURSE)));
        }
        return OptionalInt.of(
                card.pay(chip.amount(), PSAM, chip.nonce(), chip.time()).tac());
    }

    /** Confirms an approved load or purchase. With no TAC it says that it does not know what became of the card. */
    public @Nullable PurseMessage confirm(Attempt approved, OptionalInt tac) {
        return send(confirmation(
                approved,
                tac,
                (tac.isPresent() ? "Y" : "N")
                        + FACE
                        + Columns.digits(Objects.requireNonNull(approved.chip).balance(), 12)));
    }

    /** The details start with the flag. */
    public PurseMessage confirmation(Attempt approved, OptionalInt tac, String details) {
        PurseMessage request = approved.request;
        PurseMessage answer = Objects.requireNonNull(approved.answer);
        PurseMessage confirmation = operation(
                        Operation.processingCode(Operation.CONFIRMATION, Operation.code(request)),
                        request.get(PurseField.CARD),
                        request.number(PurseField.AMOUNT),
                        details)
                .put(
                        PurseField.ORIGINAL,
                        Columns.digits(request.batch(), 6)
                                + request.get(PurseField.TRACE)
                                + answer.get(PurseField.DATE)
                                + answer.get(PurseField.TIME));
        tac.ifPresent(value -> confirmation.put(PurseField.PURSE, ChipRequest.tagged("TA", value)));
        return confirmation;
    }

    /** Takes back a request whose card was not written. */
    public @Nullable PurseMessage reverse(Attempt attempt) {
        return send(attempt.request.as(PurseMessage.REVERSAL).put(PurseField.RESPONSE, "98"));
    }

    /** Takes a fare off the card without asking the centre. */
    public OfflinePurchase payOffline(PurseCard card, long fen) {
        ChipRequest chip = beginPurchase(card, fen);
        int tac = card.pay(fen, PSAM, chip.nonce(), chip.time()).tac();
        return new OfflinePurchase(
                chip.serial(),
                chip.type(),
                chip.sequence(),
                fen,
                card.balanceFen(),
                chip.terminal(),
                chip.nonce(),
                chip.time(),
                tac);
    }

    public @Nullable PurseMessage upload(List<OfflinePurchase> offline) {
        return send(message(PurseMessage.UPLOAD, NetworkCodes.UPLOAD)
                .control(36, batch, NetworkCodes.UPLOAD)
                .put(PurseField.BATCH_DATA, OfflinePurchase.field(offline)));
    }

    public @Nullable PurseMessage settle(Totals totals) {
        return send(message(PurseMessage.SETTLEMENT, NetworkCodes.SETTLEMENT)
                .put(PurseField.BATCH_DATA, totals.field(Totals.UNJUDGED))
                .put(PurseField.DETAILS, operator));
    }

    /** With the next trace number, the terminal, the merchant and field 60. */
    public PurseMessage message(int type, int networkCode) {
        trace = trace % 999_999 + 1;
        return new PurseMessage(type)
                .put(PurseField.TRACE, trace)
                .put(PurseField.TERMINAL, id)
                .put(PurseField.MERCHANT, merchant)
                .control(0, batch, networkCode);
    }

    public PurseMessage operation(int processingCode, String number, long fen, String details) {
        return message(PurseMessage.OPERATION, NetworkCodes.NONE)
                .put(PurseField.CARD, number)
                .put(PurseField.PROCESSING_CODE, processingCode)
                .put(PurseField.AMOUNT, fen)
                .put(PurseField.ENTRY_MODE, 72)
                .put(PurseField.CONDITION, 91)
                .put(PurseField.DETAILS, operator + details);
    }

    /**
     * Sends a message, with a MAC if it is an operation or a reversal or has a field 64.
     *
     * @return null if no answer came
     * @throws IllegalStateException if an approval of such a message has no right MAC
     */
    public @Nullable PurseMessage send(PurseMessage message) {
        boolean sealed = macKey.length > 0
                && (message.type() == PurseMessage.OPERATION
                        || message.type() == PurseMessage.REVERSAL
                        || message.has(PurseField.MAC));
        byte[] reply = line.apply(PurseCodec.framed(sealed ? keys.seal(macKey, message) : PurseCodec.encode(message)));
        if (reply.length == 0) {
            return null;
        }
        byte[] frame = Arrays.copyOfRange(reply, Short.BYTES, reply.length);
        PurseMessage answer = PurseCodec.decode(frame);
        if (sealed && code(answer).equals("00") && !keys.isSealed(macKey, frame)) {
            throw new IllegalStateException("the centre's approval has a wrong MAC");
        }
        return answer;
    }

    private ChipRequest chip(PurseCard card, long amount, int nonce, int sequence, int type, int mac1) {
        return new ChipRequest(
                HexFormat.of().formatHex(card.serial()),
                card.isSm4() ? ChipRequest.SM4 : ChipRequest.DES,
                amount,
                nonce,
                sequence,
                card.balanceFen(),
                type,
                Long.parseLong(PSAM),
                time.getAsLong(),
                mac1);
    }
}
