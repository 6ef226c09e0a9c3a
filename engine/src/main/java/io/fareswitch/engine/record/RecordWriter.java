package io.fareswitch.engine.record;

import io.fareswitch.engine.schema.AdmittedEncoder;
import io.fareswitch.engine.schema.AdviceAnsweredEncoder;
import io.fareswitch.engine.schema.AdviceSentEncoder;
import io.fareswitch.engine.schema.AdviceStoredEncoder;
import io.fareswitch.engine.schema.AdvicesHeldEncoder;
import io.fareswitch.engine.schema.AdvicesReleasedEncoder;
import io.fareswitch.engine.schema.AnsweredEncoder;
import io.fareswitch.engine.schema.ApprovalDroppedEncoder;
import io.fareswitch.engine.schema.BarChangedEncoder;
import io.fareswitch.engine.schema.ClearedEncoder;
import io.fareswitch.engine.schema.ConcludedEncoder;
import io.fareswitch.engine.schema.ConfiguredEncoder;
import io.fareswitch.engine.schema.CutoffBegunEncoder;
import io.fareswitch.engine.schema.DayClosedEncoder;
import io.fareswitch.engine.schema.DayOpenedEncoder;
import io.fareswitch.engine.schema.DayPublishedEncoder;
import io.fareswitch.engine.schema.DiskChangedEncoder;
import io.fareswitch.engine.schema.EventEncoder;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.engine.schema.ForwardedEncoder;
import io.fareswitch.engine.schema.HoldChangedEncoder;
import io.fareswitch.engine.schema.HoldOpenedEncoder;
import io.fareswitch.engine.schema.KeyAdoptedEncoder;
import io.fareswitch.engine.schema.KeyOfferedEncoder;
import io.fareswitch.engine.schema.KeyRefusedEncoder;
import io.fareswitch.engine.schema.KeyRevertedEncoder;
import io.fareswitch.engine.schema.LinksChangedEncoder;
import io.fareswitch.engine.schema.MessageHeaderEncoder;
import io.fareswitch.engine.schema.PayeeAskedEncoder;
import io.fareswitch.engine.schema.ReducedEncoder;
import io.fareswitch.engine.schema.RestartedEncoder;
import io.fareswitch.engine.schema.SessionOpenedEncoder;
import io.fareswitch.engine.schema.SignOnChangedEncoder;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.schema.StatusChangedEncoder;
import io.fareswitch.engine.schema.StopBegunEncoder;
import io.fareswitch.engine.schema.TraceUsedEncoder;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.engine.wire.Secrets;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/**
 * Writes one record at a time. Each fact is decoded again and heard by the listener as soon as it is written, so that
 * live state changes in exactly the way that recovered state will.
 */
public final class RecordWriter {
    private static final int HEADER = MessageHeaderEncoder.ENCODED_LENGTH;

    private final ExpandableArrayBuffer buffer = new ExpandableArrayBuffer(8192);
    private final RecordReader reader = new RecordReader();
    private final FactListener listener;
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final EventEncoder eventEncoder = new EventEncoder();
    private final BarChangedEncoder barChanged = new BarChangedEncoder();
    private final RestartedEncoder restarted = new RestartedEncoder();
    private final ConfiguredEncoder configured = new ConfiguredEncoder();
    private final TraceUsedEncoder traceUsed = new TraceUsedEncoder();
    private final DiskChangedEncoder diskChanged = new DiskChangedEncoder();
    private final StopBegunEncoder stopBegun = new StopBegunEncoder();
    private final DayOpenedEncoder dayOpened = new DayOpenedEncoder();
    private final CutoffBegunEncoder cutoffBegun = new CutoffBegunEncoder();
    private final DayClosedEncoder dayClosed = new DayClosedEncoder();
    private final DayPublishedEncoder dayPublished = new DayPublishedEncoder();
    private final LinksChangedEncoder linksChanged = new LinksChangedEncoder();
    private final SignOnChangedEncoder signOnChanged = new SignOnChangedEncoder();
    private final AdmittedEncoder admitted = new AdmittedEncoder();
    private final ForwardedEncoder forwarded = new ForwardedEncoder();
    private final ApprovalDroppedEncoder approvalDropped = new ApprovalDroppedEncoder();
    private final AnsweredEncoder answered = new AnsweredEncoder();
    private final ConcludedEncoder concluded = new ConcludedEncoder();
    private final StatusChangedEncoder statusChanged = new StatusChangedEncoder();
    private final ClearedEncoder cleared = new ClearedEncoder();
    private final SessionOpenedEncoder sessionOpened = new SessionOpenedEncoder();
    private final ReducedEncoder reduced = new ReducedEncoder();
    private final PayeeAskedEncoder payeeAsked = new PayeeAskedEncoder();
    private final HoldOpenedEncoder holdOpened = new HoldOpenedEncoder();
    private final HoldChangedEncoder holdChanged = new HoldChangedEncoder();
    private final AdviceStoredEncoder adviceStored = new AdviceStoredEncoder();
    private final AdviceSentEncoder adviceSent = new AdviceSentEncoder();
    private final AdviceAnsweredEncoder adviceAnswered = new AdviceAnsweredEncoder();
    private final AdvicesHeldEncoder advicesHeld = new AdvicesHeldEncoder();
    private final AdvicesReleasedEncoder advicesReleased = new AdvicesReleasedEncoder();
    private final KeyOfferedEncoder keyOffered = new KeyOfferedEncoder();
    private final KeyAdoptedEncoder keyAdopted = new KeyAdoptedEncoder();
    private final KeyRefusedEncoder keyRefused = new KeyRefusedEncoder();
    private final KeyRevertedEncoder keyReverted = new KeyRevertedEncoder();
    private Conclusions conclusions = (transaction, code) -> {};
    private int length;

    public RecordWriter(FactListener listener) {
        this.listener = listener;
    }

    /** Starts a record with its event. */
    public void begin(Event event) {
        open(eventEncoder, 0)
                .elapsedNs(event.elapsedNs())
                .wallMs(event.wallMs())
                .link(event.link())
                .subject(event.subject())
                .utcOffsetMinutes((short) event.utcOffsetMinutes())
                .member((short) event.member())
                .eventType(event.type())
                .verdict(event.verdict());
        int body = eventEncoder.limit() + EventEncoder.bodyHeaderLength();
        int end = writeBody(event, body);
        buffer.putInt(eventEncoder.limit(), end - body, ByteOrder.LITTLE_ENDIAN);
        eventEncoder.limit(end);
        length = close(eventEncoder, 0);
        listener.onEvent(event);
    }

    private int writeBody(Event event, int at) {
        if (event.type() == EventType.FRAME) {
            Secrets.copyBlanked(event.message(), buffer, at);
            return at + event.message().length();
        }
        if (event.hasBytes()) {
            buffer.putBytes(at, event.bytes());
            return at + event.bytes().length;
        }
        if (event.hasSettings()) {
            SettingsCodec.encode(event.settings(), open(configured, at));
            return close(configured, at);
        }
        if (event.type() == EventType.FILES_BUILT) {
            event.publication().encode(open(dayPublished, at));
            return close(dayPublished, at);
        }
        if (event.type() == EventType.KEY_MADE) {
            return close(
                    event.key()
                            .encode(
                                    open(keyOffered, at),
                                    event.member(),
                                    event.keyUse().digit(),
                                    0),
                    at);
        }
        return at;
    }

    /** Holds the record from offset 0. */
    public DirectBuffer buffer() {
        return buffer;
    }

    public int length() {
        return length;
    }

    public void restarted(int rulesVersion) {
        add(open(restarted).rulesVersion(rulesVersion));
    }

    public void configured(Settings settings) {
        SettingsCodec.encode(settings, open(configured));
        add(configured);
    }

    public void traceUsed(int trace) {
        add(open(traceUsed).trace(trace));
    }

    public void diskChanged(boolean low) {
        add(open(diskChanged).low(flag(low)));
    }

    public void stopBegun() {
        add(open(stopBegun));
    }

    public void dayOpened(int day) {
        add(open(dayOpened).day(day));
    }

    public void cutoffBegun(int day, long windowEndNs) {
        add(open(cutoffBegun).day(day).windowEndNs(windowEndNs));
    }

    public void dayClosed(int day) {
        add(open(dayClosed).day(day));
    }

    public void dayPublished(Publication publication) {
        publication.encode(open(dayPublished));
        add(dayPublished);
    }

    public void sessionOpened(int session) {
        add(open(sessionOpened).session((byte) session));
    }

    public void linksChanged(int member, int links) {
        add(open(linksChanged).member((short) member).links((short) links));
    }

    public void signOnChanged(int member, boolean signedOn) {
        add(open(signOnChanged).member((short) member).signedOn(flag(signedOn)));
    }

    public void barChanged(int member, boolean barred) {
        add(open(barChanged).member((short) member).barred(flag(barred)));
    }

    /** Opens an {@code Admitted}. Set every field, then {@link #add} it. */
    public AdmittedEncoder admitted() {
        return open(admitted);
    }

    public void forwarded(long transaction) {
        add(open(forwarded).transaction(transaction));
    }

    public void approvalDropped(long transaction) {
        add(open(approvalDropped).transaction(transaction));
    }

    public void answered(short response) {
        add(open(answered).response(response));
    }

    public void observe(Conclusions observer) {
        conclusions = observer;
    }

    public void concluded(long transaction, Status status, short response, long approvedFen, long authorisation) {
        conclusions.onConcluding(transaction, response);
        add(open(concluded)
                .transaction(transaction)
                .approvedFen(approvedFen)
                .authorisation(authorisation)
                .response(response)
                .status(status));
    }

    public void statusChanged(long transaction, Status status) {
        add(open(statusChanged).transaction(transaction).status(status));
    }

    public void reduced(long transaction, Status status, long remainingFen) {
        add(open(reduced).transaction(transaction).remainingFen(remainingFen).status(status));
    }

    public void payeeAsked(long transaction, long authorisation) {
        add(open(payeeAsked).transaction(transaction).authorisation(authorisation));
    }

    public void holdOpened(long transaction, int lastDay, int keepUntilDay) {
        add(open(holdOpened).transaction(transaction).lastDay(lastDay).keepUntilDay(keepUntilDay));
    }

    public void holdChanged(long hold, long takenBy, long heldFen, int keepUntilDay) {
        add(open(holdChanged).hold(hold).takenBy(takenBy).heldFen(heldFen).keepUntilDay(keepUntilDay));
    }

    /** Opens a {@code Cleared}. Set every field, then {@link #add} it. */
    public ClearedEncoder cleared() {
        return open(cleared);
    }

    public void adviceStored(long advice, long transaction, int member, DirectBuffer frame, int frameLength) {
        add(open(adviceStored)
                .advice(advice)
                .transaction(transaction)
                .member((short) member)
                .putFrame(frame, 0, frameLength));
    }

    public void adviceSent(long advice, int member) {
        add(open(adviceSent).advice(advice).member((short) member));
    }

    public void adviceAnswered(long advice, int member, short response) {
        add(open(adviceAnswered).advice(advice).member((short) member).response(response));
    }

    public void advicesHeld(int member, long echoStamp) {
        add(open(advicesHeld).echoStamp(echoStamp).member((short) member));
    }

    public void advicesReleased(int member) {
        add(open(advicesReleased).member((short) member));
    }

    public void keyOffered(int member, KeyUse use, WrappedKey key, long stamp) {
        add(key.encode(open(keyOffered), member, use.digit(), stamp));
    }

    public void keyAdopted(int member, KeyUse use, long graceEndNs) {
        add(open(keyAdopted).graceEndNs(graceEndNs).member((short) member).use((byte) use.digit()));
    }

    public void keyRefused(int member, KeyUse use) {
        add(open(keyRefused).member((short) member).use((byte) use.digit()));
    }

    public void keyReverted(int member, KeyUse use) {
        add(open(keyReverted).member((short) member).use((byte) use.digit()));
    }

    /** Takes facts that were written elsewhere, and applies them. */
    public void adopt(DirectBuffer findings, int findingsLength) {
        int start = length;
        buffer.putBytes(start, findings, 0, findingsLength);
        length += findingsLength;
        for (int at = start; at < length; at += reader.lengthAt(buffer, at)) {
            reader.fact(buffer, at, listener);
        }
    }

    /** Empties the buffer, for facts without an event, which another writer will {@link #adopt}. */
    public void beginFindings() {
        length = 0;
    }

    /** Opens a finding, or a fact of cards and terminals. Set every field, then {@link #add} it. */
    public <T extends MessageEncoderFlyweight> T finding(T encoder) {
        return open(encoder);
    }

    /** Ends the fact that was opened last, and applies it. */
    public void add(MessageEncoderFlyweight fact) {
        int start = length;
        length = close(fact, start);
        reader.fact(buffer, start, listener);
    }

    /** A boolean as the schema holds it. */
    public static byte flag(boolean value) {
        return (byte) (value ? 1 : 0);
    }

    private <T extends MessageEncoderFlyweight> T open(T encoder) {
        return open(encoder, length);
    }

    private <T extends MessageEncoderFlyweight> T open(T encoder, int offset) {
        encoder.wrap(buffer, offset + HEADER);
        return encoder;
    }

    private int close(MessageEncoderFlyweight message, int offset) {
        int total = HEADER + message.encodedLength();
        header.wrap(buffer, offset)
                .blockLength(message.sbeBlockLength())
                .templateId(message.sbeTemplateId())
                .schemaId(MessageHeaderEncoder.SCHEMA_ID)
                .version(MessageHeaderEncoder.SCHEMA_VERSION)
                .totalLength(total);
        return offset + total;
    }
}
