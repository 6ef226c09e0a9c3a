package io.fareswitch.gateway.purse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.engine.card.Masks;
import io.fareswitch.engine.purse.PurseCall;
import io.fareswitch.engine.purse.PurseRules;
import io.fareswitch.engine.purse.wire.CardReport;
import io.fareswitch.engine.purse.wire.ChipRequest;
import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.MalformedException;
import io.fareswitch.engine.purse.wire.NetworkCodes;
import io.fareswitch.engine.purse.wire.OfflinePurchase;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseCodec;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.purse.wire.SaleDetails;
import io.fareswitch.engine.settings.PurseSettings;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.Password;
import io.fareswitch.gateway.crypto.TerminalKeys;
import io.fareswitch.gateway.terminal.Conversation;
import io.fareswitch.gateway.terminal.Step;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.security.PublicKey;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One link's frames: what needs a key is done here, on the way in and on the way out. */
final class PurseConversation implements Conversation {
    private static final Charset TEXT = Charset.forName("GB18030");
    private static final int OPERATOR_WIDTH = 16;
    private static final byte[] NO_KEY = new byte[0];

    private final PurseService service;
    private @Nullable InFlight inFlight;

    private record InFlight(String terminal, TerminalKeys keys, PurseCall call) {}

    PurseConversation(PurseService service) {
        this.service = service;
    }

    @Override
    public Step read(ByteBuffer in) {
        if (in.remaining() < Short.BYTES) {
            return Step.MORE;
        }
        int length = Short.toUnsignedInt(in.getShort(in.position()));
        if (length < PurseCodec.SHORTEST || length > PurseCodec.LONGEST) {
            return new Step.HangUp("a frame's length is not from " + PurseCodec.SHORTEST + " to " + PurseCodec.LONGEST);
        }
        if (in.remaining() < Short.BYTES + length) {
            return Step.MORE;
        }
        byte[] frame = new byte[length];
        in.position(in.position() + Short.BYTES).get(frame);
        PurseMessage request = null;
        try {
            request = PurseCodec.decode(frame);
            return request.isRequest()
                    ? take(request, frame)
                    : new Step.HangUp("a message's type is not one that terminals send");
        } catch (MalformedException e) {
            PurseMessage known = request == null ? e.readSoFar() : request;
            return known != null && known.isRequest()
                    ? refuse(known, "30")
                    : new Step.HangUp(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public byte[] seal(byte[] reply) {
        InFlight asked = Objects.requireNonNull(inFlight);
        PurseMessage answer = PurseCodec.decode(reply);
        if (answer.get(PurseField.RESPONSE).equals("00")) {
            handOverKeys(asked, answer);
        }
        byte[] macKey = asked.call.macKey();
        return PurseCodec.framed(macKey.length > 0 ? asked.keys.seal(macKey, answer) : PurseCodec.encode(answer));
    }

    private Step take(PurseMessage request, byte[] frame) {
        if (!request.has(PurseField.TERMINAL) || !request.has(PurseField.MERCHANT)) {
            return refuse(request, "30");
        }
        if (request.isEncrypted()) {
            return refuse(request, "40");
        }
        String terminal = request.get(PurseField.TERMINAL);
        ClearKey master = service.configuration.masterKeys().get(terminal);
        if (master == null) {
            return refuse(request, "97");
        }
        TerminalKeys keys = new TerminalKeys(master);
        byte[] macKey = service.macKeys.get(terminal);
        boolean sealed = macKey != null && request.has(PurseField.MAC) && keys.isSealed(macKey, frame);
        String details = request.get(PurseField.DETAILS);
        PurseCall call = PurseCall.of(withoutSecrets(request, sealed), macKey != null && sealed ? macKey : NO_KEY);
        if (request.type() == PurseMessage.MANAGEMENT) {
            call = authorise(call, terminal, keys, details);
        } else if (request.type() == PurseMessage.UPLOAD) {
            call = call.expecting(OfflinePurchase.parse(request.get(PurseField.BATCH_DATA)).stream()
                    .map(service.chips::tac)
                    .toList());
        } else if (sealed && isOperationRequest(request)) {
            call = examine(call, details);
        }
        inFlight = new InFlight(terminal, keys, call);
        return new Step.Ask(call.toBytes());
    }

    /** The request as it may be journalled: no track, PIN, chip data, password, name or identity number. */
    private static PurseMessage withoutSecrets(PurseMessage request, boolean sealed) {
        String inTrack = request.get(PurseField.TRACK_2).replaceFirst("\\D.*", "");
        if (!request.has(PurseField.CARD) && inTrack.matches("\\d{1,19}")) {
            request.put(PurseField.CARD, inTrack);
        }
        int family = Operation.family(request);
        int kept = request.type() == PurseMessage.SIGN_OFF ? 2 * OPERATOR_WIDTH : OPERATOR_WIDTH;
        if (sealed && (request.type() == PurseMessage.OPERATION || request.type() == PurseMessage.REVERSAL)) {
            kept = family == Operation.RETURN || family == Operation.EXCHANGE
                    ? OPERATOR_WIDTH + 1 + CardReport.WIDTH
                    : SaleDetails.HOLDER_AT;
        }
        String details = request.get(PurseField.DETAILS);
        if (details.length() > kept) {
            request.put(PurseField.DETAILS, details.substring(0, kept));
        }
        return request.remove(PurseField.TRACK_2, PurseField.TRACK_3, PurseField.PIN, PurseField.CHIP);
    }

    private PurseCall authorise(PurseCall call, String terminal, TerminalKeys keys, String details) {
        int code = call.request().networkCode();
        if (code == NetworkCodes.MASTER_KEY
                && service.configuration.publicKeys().containsKey(terminal)) {
            return call.authorised(NO_KEY);
        }
        if (code == NetworkCodes.SIGN_ON) {
            Password password = service.configuration
                    .passwords()
                    .get(PurseSettings.Operator.unpadded(new Columns(details).text(OPERATOR_WIDTH)));
            if (password != null && keys.isPassword(password, details.substring(OPERATOR_WIDTH))) {
                return call.authorised(keys.newWorkingKeys(service.configuration.paddedKeys()));
            }
        }
        return call;
    }

    private PurseCall examine(PurseCall call, String details) {
        PurseMessage request = call.request();
        PurseCall examined = call;
        if (request.has(PurseField.PURSE)) {
            examined = examined.checked(
                    service.chips.check(ChipRequest.parse(request.bytes(PurseField.PURSE)), replacesKeys(request)));
        }
        if (Operation.of(Operation.code(request)).filter(Operation::isSale).isPresent()
                && details.startsWith("Y", SaleDetails.NAMED_AT)) {
            Columns holder = new Columns(details).skip(SaleDetails.HOLDER_AT);
            String identity = text(holder);
            examined = examined.heldBy(Masks.name(text(holder)), Masks.identity(identity));
        }
        return examined;
    }

    private void handOverKeys(InFlight asked, PurseMessage answer) {
        PurseMessage request = asked.call.request();
        PublicKey publicKey = service.configuration.publicKeys().get(asked.terminal);
        if (asked.call.newKeys().length > 0) {
            service.macKeys.put(asked.terminal, PurseCall.macKeyIn(asked.call.newKeys()));
        } else if (asked.call.authorised() && publicKey != null) {
            answer.put(PurseField.PARAMETERS, asked.keys.masterUnder(publicKey));
        } else if (replacesKeys(request)) {
            answer.put(
                    PurseField.PARAMETERS, service.chips.newKeys(ChipRequest.parse(request.bytes(PurseField.PURSE))));
        }
    }

    private static boolean isOperationRequest(PurseMessage request) {
        return request.type() == PurseMessage.OPERATION && Operation.family(request) == Operation.REQUEST;
    }

    private static boolean replacesKeys(PurseMessage request) {
        return isOperationRequest(request) && Operation.code(request) == Operation.KEY_REPLACEMENT.code();
    }

    private static String text(Columns holder) {
        return new String(holder.text(SaleDetails.HOLDER_WIDTH).getBytes(ISO_8859_1), TEXT);
    }

    /** What the engine need not hear of. */
    private static Step refuse(PurseMessage request, String code) {
        return new Step.Answer(
                PurseCodec.framed(PurseCodec.encode(PurseRules.echo(request).put(PurseField.RESPONSE, code))));
    }
}
